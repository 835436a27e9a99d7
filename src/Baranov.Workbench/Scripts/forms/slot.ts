import type { Path, Study, Value } from "../server/types";
import { edit } from "../state/study";
import { keysOf, valueAt, withValueAt } from "../state/values";

type Write = (path: Path, value: Value | undefined) => void;

/** A place in the study that one control edits: its value, and the way to change it. */
export class Slot {
  private constructor(
    /** Within a list, an item's position stands in for a key. */
    readonly path: Path,
    readonly value: Value | undefined,
    private readonly write: Write,
    /** The table that goes too, if this was the last thing in it. */
    private readonly holder?: Slot,
    private readonly staysEmpty = false,
  ) {}

  static saved(study: Study, path: Path): Slot {
    return new Slot(path, valueAt(study.settings ?? {}, path), saveAt);
  }

  /** The file's keys do not lead into lists, so nothing within one can be renamed by itself. */
  get canRename(): boolean {
    return this.write === saveAt && this.value !== undefined;
  }

  at(key: string): Slot {
    return new Slot([...this.path, key], valueAt(this.value, [key]), this.write, this.staysEmpty ? undefined : this);
  }

  /** An item of this list. To change one is to write the whole list. */
  item(position: number): Slot {
    const items = Array.isArray(this.value) ? this.value : [];
    const path = [...this.path, String(position)];
    return new Slot(path, items[position], (changed, value) => {
      const item = withValueAt(items[position], changed.slice(path.length), value);
      const rest = items.toSpliced(position, 1, ...(item === undefined ? [] : [item]));
      this.set(rest.length > 0 ? rest : undefined);
    });
  }

  /** For a table that means something even with no keys, such as a model. */
  keptWhenEmpty(): Slot {
    return new Slot(this.path, this.value, this.write, this.holder, true);
  }

  /** The same place, shown as if it held another value. */
  showing(value: Value | undefined): Slot {
    return new Slot(this.path, value, this.write, this.holder, this.staysEmpty);
  }

  /** The same, but a change to any part of that value writes all of it. */
  writtenWhole(whole: Value): Slot {
    return new Slot(this.path, whole, (changed, value) =>
      this.set(withValueAt(whole, changed.slice(this.path.length), value)),
    );
  }

  set(value: Value | undefined): void {
    if (value === undefined && this.value === undefined) return;
    if (value === undefined && this.holder && keysOf(this.holder.value).length === 1) this.holder.set(undefined);
    else this.write(this.path, value);
  }

  rename(name: string): Promise<boolean> {
    return edit({ path: this.path, rename: name });
  }
}

function saveAt(path: Path, value: Value | undefined): void {
  void edit({ path, value: value ?? null });
}
