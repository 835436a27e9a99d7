import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { DataTable } from "../server/types";
import { useLoaded } from "../state/store";
import { ColumnHead } from "./ColumnHead";
import { GridRow } from "./GridRow";
import type { Rows } from "./rows";

/** As in grid.css. */
const ROW_HEIGHT = 26;

/** Browsers cannot scroll much further, so beyond this a pixel stands for more of the table. */
const MOST_SCROLL = 8_000_000;

interface Props {
  table: DataTable;
  position: number;
  rows: Rows;
}

/** Draws only the rows in view. The table stays still while a tall space scrolls behind it, and says which. */
export function Grid({ table, position, rows }: Props): VNode {
  const viewport = useRef<HTMLElement>(null);
  const [room, setRoom] = useState({ whole: 0, forRows: 0 });
  const [scrolled, setScrolled] = useState(0);
  const hasErrors = useLoaded().study.errors.some((error) => error.table === position);

  useLayoutEffect(() => {
    const element = viewport.current;
    const head = element?.querySelector("thead");
    if (!element || !head) return;
    const measure = (): void =>
      setRoom({ whole: element.clientHeight, forRows: element.clientHeight - head.offsetHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    observer.observe(head);
    return () => observer.disconnect();
  }, []);

  // Remedies take room below their rows, so a table with errors scrolls until its last row is at the top.
  const total = rows.total ?? 0;
  const fitting = Math.max(1, Math.floor(room.forRows / ROW_HEIGHT));
  const lastFirst = Math.max(0, total - (hasErrors ? 1 : fitting));
  const scrollRange = Math.min(lastFirst * ROW_HEIGHT, MOST_SCROLL);
  const first = scrollRange > 0 ? Math.round(Math.min(1, scrolled / scrollRange) * lastFirst) : 0;
  const inView = Array.from({ length: Math.min(fitting + 1, total - first) }, (_, offset) => first + offset);

  useEffect(() => rows.bringIntoView(first, fitting + 1), [rows, first, fitting]);

  return (
    <section
      ref={viewport}
      class="grid"
      aria-label={`Rows of ${table.file}`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
      tabIndex={0}
      onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
    >
      <div class="space" style={{ height: `${room.whole + scrollRange}px` }}>
        <div class="window" style={{ height: `${room.whole}px` }}>
          <table aria-rowcount={total + 1}>
            <thead>
              <tr>
                <th scope="col" class="line">
                  Row
                </th>
                {table.columns.map((column) => (
                  <ColumnHead key={column.position} table={table} position={position} column={column} />
                ))}
                {table.leftOut.length > 0 && (
                  <th scope="col" class="reason">
                    Left out because
                  </th>
                )}
              </tr>
            </thead>
            <tbody>
              {inView.map((index) => (
                <GridRow key={index} table={table} index={index} row={rows.at(index)} />
              ))}
            </tbody>
          </table>
          {total === 0 && (
            <p class="note">{rows.failure ?? (rows.total === null ? "Reading…" : "There are no such rows.")}</p>
          )}
        </div>
      </div>
    </section>
  );
}
