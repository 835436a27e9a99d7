import type { VNode } from "preact";
import { Menu } from "../forms/Menu";
import type { Column, DataTable } from "../server/types";

import { save } from "../state/study";
import { classes } from "../words";

interface Props {
  table: DataTable;
  position: number;
  column: Column;
}

/** The file's own heading, with menus for what the column is taken to be, and in what unit. */
export function ColumnHead({ table, position, column }: Props): VNode {
  const { heading, role, unit, units } = column;
  // The years or ages of a matrix share a role, so the first speaks for the rest.
  const isOneOfMany =
    role !== "" &&
    table.columns.some((other) => other.role === role && other.position < column.position && /^\d/.test(heading));
  const roles = [...new Set([...table.roles, role])].filter(Boolean);
  const change = (choice: object): void => void save("column", { table: position, column: column.position, ...choice });

  return (
    <th scope="col" class={classes(role === "" && "unused", isOneOfMany && "narrow")}>
      <span class="heading">{heading || "No heading"}</span>
      {heading !== "" && (
        <Menu
          label={`Role of ${heading}`}
          value={role}
          choices={[
            { value: "", label: "not used" },
            ...roles.map((value) => ({ value, label: value.replaceAll("_", " ") })),
          ]}
          onChoose={(chosen) => change({ role: chosen })}
        />
      )}
      {units.length > 0 && (
        <Menu
          label={`Unit of ${heading}`}
          value={unit}
          choices={[...(unit === "" ? [{ value: "", label: "no unit" }] : []), ...units]}
          onChoose={(chosen) => change({ unit: chosen })}
        />
      )}
    </th>
  );
}
