import type { VNode } from "preact";
import type { DataTable, Row } from "../server/types";
import { classes } from "../words";
import { Advice } from "./Advice";

interface Props {
  table: DataTable;
  index: number;
  /** Undefined while it is on its way. */
  row: Row | undefined;
}

/** A row, greyed if it is left out, with the remedy for each bad cell beneath it. */
export function GridRow({ table, index, row }: Props): VNode {
  const errors = row?.errors ?? [];
  const isBad = (column: number | null): boolean => errors.some((error) => error.column === column);
  const hasReasons = table.leftOut.length > 0;

  return (
    <>
      <tr aria-rowindex={index + 2} class={classes(row?.leftOut && "left-out")}>
        <td class={classes("line", isBad(null) && "bad")}>{row?.line}</td>
        {table.columns.map(({ position, role }) => (
          <td key={position} class={classes(isBad(position) && "bad", role === "" && "unused")}>
            {row?.cells[position]}
          </td>
        ))}
        {hasReasons && <td class="reason">{row?.leftOut}</td>}
      </tr>
      {errors.map((error) => (
        <tr class="remedy" key={`${error.column} ${error.text}`}>
          <td colSpan={table.columns.length + (hasReasons ? 2 : 1)}>
            <span>
              <Advice text={error.text} table={table} />
            </span>
          </td>
        </tr>
      ))}
    </>
  );
}
