import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { ErrorList } from "../analyses/errors";
import { Menu } from "../forms/Menu";
import type { DataTable } from "../server/types";
import { link } from "../state/route";
import { useLoaded } from "../state/store";
import { isSamePath, startsWith } from "../state/values";
import { counted, labelOf } from "../words";
import { Advice } from "./Advice";
import { Grid } from "./Grid";
import { ReadingOptions } from "./ReadingOptions";
import { useRows } from "./rows";

/** One table, as one analysis reads it. */
export function DataScreen({ table, position }: { table: DataTable; position: number }): VNode {
  const { study } = useLoaded();
  const [wanted, setWanted] = useState("all");
  const [showsOptions, setShowsOptions] = useState(false);
  const analysis = study.analyses.find(({ name }) => name === table.path[1]);
  const isAboutColumns = (path: string[] | null): boolean =>
    startsWith(path, table.path) || isSamePath(path, table.path.slice(0, 2));
  const errors = study.errors.filter((error) => error.table === position || isAboutColumns(error.path));

  const inRows = errors.filter((error) => error.isInRow);
  const key = table.path.at(-1) ?? "";

  const filters = [
    { value: "all", label: "All rows" },
    ...(inRows.length > 0 ? [{ value: "errors", label: "Rows with errors" }] : []),
    ...(table.leftOut.length > 0 ? [{ value: "left-out", label: "Rows left out" }] : []),
  ];
  const show = filters.some(({ value }) => value === wanted) ? wanted : "all";
  const rows = useRows(study.stamp, position, show);

  return (
    <div class="fill">
      <div class="screen-head">
        <h1>{table.file}</h1>
        {filters.length > 1 && <Menu label="Rows to show" value={show} choices={filters} onChoose={setWanted} />}
        <button
          type="button"
          class="disclosure"
          aria-expanded={showsOptions}
          onClick={() => setShowsOptions(!showsOptions)}
        >
          How it is read
        </button>
      </div>
      <p class="lead">
        {rows.total !== null && `${counted(rows.total, "row")}${show === "all" ? "" : " shown"}. `}
        Read {key !== "file" && `as “${labelOf(key)}” `}for{" "}
        <a href={link("analysis", analysis?.name)}>{analysis?.title}</a>.{" "}
        {[...table.leftOut.map((reason) => `${reason}.`), ...table.notes].join(" ")}
      </p>
      <ErrorList errors={errors.filter((error) => !error.isInRow)} />
      {inRows.length > 0 && show !== "errors" && (
        <p class="warnings errors">
          The rows have {counted(inRows.length, "error")}. Mend the file that is in this study's folder, and this page
          will follow.{" "}
          <button type="button" class="inline" onClick={() => setWanted("errors")}>
            Show just those rows
          </button>
        </p>
      )}
      {table.doubts.length > 0 && (
        <div class="warnings">
          {table.doubts.map((doubt) => (
            <p key={doubt}>
              <Advice text={doubt} table={table} />
            </p>
          ))}
        </div>
      )}
      {showsOptions && <ReadingOptions path={table.path} />}
      <Grid key={show} table={table} position={position} rows={rows} />
    </div>
  );
}
