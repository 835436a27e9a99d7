using Baranov.Numerics;

namespace Baranov;

/// <summary>A named range of ages, such as "8+". Groups may overlap.</summary>
internal sealed record AgeGroup(string Name, WholeRange Ages);
