/** The JSON that the server sends. The classes in ../../Views write it. */

/** A value in the study file. */
export type Value = string | number | boolean | Value[] | Table;
export interface Table {
  [key: string]: Value;
}

/** The keys that lead to a setting, from the top of the study. */
export type Path = string[];

export type Change = { path: Path; value: Value | null } | { path: Path; rename: string };

interface AnyShape {
  expects: string;
  use: "Plain" | "File" | "Periods" | "ModelQuantity" | "Model";
}
export interface TextShape extends AnyShape {
  type: "text";
  choices: string[];
}
export interface ListShape extends AnyShape {
  type: "list";
  item: Shape;
}
export interface MapShape extends AnyShape {
  type: "map";
  entry: Shape;
  hasWholeKeys: boolean;
}
export interface TableShape extends AnyShape {
  type: "table";
  keys: Key[];
  knownBy: string | null;
  /** A key that names another program's file, which supplies all that is required. */
  filledBy: string | null;
}
export interface EitherShape extends AnyShape {
  type: "either";
  options: Shape[];
}
export type Shape =
  (AnyShape & { type: "number" | "flag" }) | TextShape | ListShape | MapShape | TableShape | EitherShape;

export interface Key {
  name: string;
  help: string;
  isRequired: boolean;
  shape: Shape;
}

export interface Kind {
  name: string;
  title: string;
  shape: TableShape;
}

export interface Catalogue {
  shared: TableShape;
  kinds: Kind[];
  examples: { name: string; title: string }[];
}

export interface Analysis {
  kind: string;
  name: string;
  title: string;
  /** The years of its data, where they are known. */
  years: number[];
}

export interface StudyError {
  where: string;
  text: string;
  /** The setting that is wrong, or else the position of the table. */
  path: Path | null;
  table: number | null;
  /** Whether the grid shows it, below its row. */
  isInRow: boolean;
}

export interface Column {
  position: number;
  heading: string;
  role: string;
  unit: string;
  units: string[];
}

/** Advice in a message to give a table one more detail, and the table's setting once it has. */
export interface Remedy {
  advice: string;
  key: string;
  value: Value;
  mended: Table;
}

export interface DataTable {
  path: Path;
  file: string;
  roles: string[];
  columns: Column[];
  leftOut: string[];
  doubts: string[];
  remedies: Remedy[];
  notes: string[];
}

export interface Glance {
  /** Changes with the study file or its data. */
  stamp: string;
  files: string[];
}

export interface Study extends Glance {
  folder: string;
  /** Changes with the study file alone. */
  version: string;
  text: string;
  /** Null if the text is not TOML. */
  settings: Table | null;
  analyses: Analysis[];
  errors: StudyError[];
  comments: { path: Path; text: string }[];
  tables: DataTable[];
  unusedFiles: string[];
  canUndo: boolean;
  canRedo: boolean;
  remarks: string[];
}

export interface Row {
  line: number;
  cells: string[];
  leftOut: string | null;
  errors: { column: number | null; text: string }[];
}

export interface RowPage {
  total: number;
  from: number;
  rows: Row[];
}

export interface RunStatus {
  state: "None" | "Running" | "Finished" | "Cancelled" | "Failed";
  step: string | null;
  done: number;
  total: number;
  failure: string | null;
  /** The number of the latest run that finished. */
  run: number | null;
}

export interface Figure {
  type: "figure";
  source: string;
  title: string;
  caption: string;
  width: number;
  height: number;
  isSmall: boolean;
}

export interface Display {
  type: "table";
  caption: string;
  headings: string[];
  isNumeric: boolean[];
  rows: string[][];
  note: string | null;
  isDetail: boolean;
}

export type Exhibit = Figure | Display | { type: "heading"; text: string };

export interface Section {
  name: string;
  title: string;
  kind: string;
  failure: string | null;
  findings: string[];
  warnings: string[];
  exhibits: Exhibit[];
  methods: string[];
  references: string[];
  tables: string[];
}

export interface Results {
  run: number;
  stamp: string;
  analyses: Section[];
}

export interface Slider {
  path: Path;
  saved: number | null;
  start: number;
  least: number;
  most: number;
  step: number;
  isUsual: boolean;
}

export interface Move {
  path: Path;
  value: number;
}

export interface Comparison {
  figures: Figure[];
  table: Display;
  finding: string | null;
  warnings: string[];
}
