import type { VNode } from "preact";
import { address } from "../server/requests";
import type { Exhibit, Figure, Section } from "../server/types";
import { classes } from "../words";
import { SortableTable } from "./SortableTable";

/** Figures that follow one another share a row. */
type Block = Figure[] | Exclude<Exhibit, Figure>;

/** One analysis's part of the report. */
export function SectionView({ section }: { section: Section }): VNode {
  const { name, failure, findings, warnings, exhibits, methods, references, tables } = section;
  return (
    <>
      <Paragraphs look="findings" lines={findings} />
      <Paragraphs look="warnings" lines={failure ? [`Not finished: ${failure}`, ...warnings] : warnings} />
      {blocksOf(exhibits).map(viewOf)}
      {methods.length > 0 && <h2>Methods</h2>}
      <Paragraphs look="method" lines={methods} />
      <Paragraphs look="reference" lines={references} />
      {tables.length > 0 && <h2>Tables, in full</h2>}
      <p class="file-list">
        {tables.map((table) => (
          <a key={table} href={address("download", { name: `${name}/${table}.csv` })} download>
            {table}.csv
          </a>
        ))}
      </p>
    </>
  );
}

export function Paragraphs({ look, lines }: { look: string; lines: string[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <div class={look}>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </div>
  );
}

function Figures({ figures }: { figures: Figure[] }): VNode {
  return (
    <div class="figures">
      {figures.map(({ source, title, caption, width, height, isSmall }) => (
        <figure key={source} class={classes(isSmall && "small")}>
          <img src={source} alt={title} width={width} height={height} loading="lazy" />
          <figcaption>{caption}</figcaption>
        </figure>
      ))}
    </div>
  );
}

function blocksOf(exhibits: Exhibit[]): Block[] {
  const blocks: Block[] = [];
  for (const exhibit of exhibits) {
    const last = blocks.at(-1);
    if (exhibit.type !== "figure") blocks.push(exhibit);
    else if (Array.isArray(last)) last.push(exhibit);
    else blocks.push([exhibit]);
  }
  return blocks;
}

function viewOf(block: Block, position: number): VNode {
  if (Array.isArray(block)) return <Figures key={position} figures={block} />;
  if (block.type === "heading") return <h2 key={position}>{block.text}</h2>;
  if (!block.isDetail) return <SortableTable key={position} table={block} />;
  return (
    <details key={position}>
      <summary>{block.caption}</summary>
      <SortableTable table={block} />
    </details>
  );
}
