using System.Numerics;
using System.Runtime.InteropServices;

namespace Baranov.Studies.Records;

/// <summary>
/// The tag numbers of a file, row by row, as text that ignores case. They are packed end to end and hashed into a table of
/// row numbers, because millions of strings would cost more in garbage collection than the rest of the reading together.
/// </summary>
internal sealed class TagIndex(int expectedRows)
{
    private readonly List<char> _letters = new(8 * expectedRows);
    private readonly List<int> _ends = new(expectedRows + 1) { 0 };
    private readonly List<uint> _hashes = new(expectedRows);
    private int[] _slots = [];

    public ReadOnlySpan<char> this[int row] => CollectionsMarshal.AsSpan(_letters)[_ends[row].._ends[row + 1]];

    public void Add(ReadOnlySpan<char> tag)
    {
        // Excel users keep leading zeros by writing '007 or ="007".
        tag = tag is ['=', '"', .. var inner, '"'] ? inner : tag.TrimStart('\'');
        _letters.AddRange(tag);
        _ends.Add(_letters.Count);
        _hashes.Add(Hash(tag));
    }

    /// <summary>Indexes the rows. Where a tag repeats, <paramref name="choose"/> gets the row held and the new one, and returns the one to hold.</summary>
    public void Build(Func<int, int, int> choose)
    {
        _slots = new int[BitOperations.RoundUpToPowerOf2((uint)(2 * _hashes.Count + 2))];
        for (int row = 0; row < _hashes.Count; row++)
        {
            if (_ends[row] == _ends[row + 1])
                continue;
            ref int slot = ref Slot(this[row], _hashes[row]);
            slot = 1 + (slot == 0 ? row : choose(slot - 1, row));
        }
    }

    /// <summary>The row that holds a tag, or −1.</summary>
    public int Find(ReadOnlySpan<char> tag) => Slot(tag, Hash(tag)) - 1;

    // FNV-1a over the letters with their case folded, then mixed, since tag numbers run in sequence.
    private static uint Hash(ReadOnlySpan<char> tag)
    {
        uint hash = 2166136261;
        foreach (char letter in tag)
            hash = (hash ^ (letter < 128 ? letter | 0x20u : char.ToUpperInvariant(letter))) * 16777619;
        return (hash ^ (hash >> 15)) * 0x9E3779B1;
    }

    private ref int Slot(ReadOnlySpan<char> tag, uint hash)
    {
        int mask = _slots.Length - 1, at = (int)(((ulong)hash * (ulong)_slots.Length) >> 32);
        while (_slots[at] != 0 && !(_hashes[_slots[at] - 1] == hash && this[_slots[at] - 1].Equals(tag, StringComparison.OrdinalIgnoreCase)))
            at = (at + 1) & mask;
        return ref _slots[at];
    }
}
