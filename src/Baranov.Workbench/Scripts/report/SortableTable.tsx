import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Display } from "../server/types";
import { classes } from "../words";
import { type Order, sortedRows } from "./sorting";

export function SortableTable({ table }: { table: Display }): VNode {
  const { caption, headings, isNumeric, note, isDetail } = table;
  const [order, setOrder] = useState<Order | null>(null);

  /** A heading sorts up, then down, and then gives the first order back. */
  function sortBy(column: number): void {
    if (order?.column !== column) setOrder({ column, direction: "ascending" });
    else setOrder(order.direction === "ascending" ? { column, direction: "descending" } : null);
  }

  return (
    <>
      <div class="table">
        <table aria-label={caption}>
          {!isDetail && <caption>{caption}</caption>}
          <thead>
            <tr>
              {headings.map((heading, column) => (
                <th
                  key={column}
                  scope="col"
                  class={classes(isNumeric[column] && "number")}
                  aria-sort={order?.column === column ? order.direction : undefined}
                >
                  <button
                    type="button"
                    class="sort"
                    aria-label={heading || `Column ${column + 1}`}
                    onClick={() => sortBy(column)}
                  >
                    {heading}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sortedRows(table, order).map((row, position) => (
              <tr key={position}>
                {row.map((text, column) => (
                  <Cell key={column} text={text} isNumeric={isNumeric[column] === true} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {note && <p class="note">{note}</p>}
    </>
  );
}

/** A number's caveat, which comes in square brackets, is set small beside it. */
function Cell({ text, isNumeric }: { text: string; isNumeric: boolean }): VNode {
  if (!isNumeric) return <td>{text}</td>;

  const [, value = text, caveat] = text.match(/^(.+?) \[(.*)\]$/) ?? [];
  return (
    <td class="number">
      {value} {caveat && <small>{caveat}</small>}
    </td>
  );
}
