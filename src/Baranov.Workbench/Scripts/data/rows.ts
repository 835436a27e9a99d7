import { useEffect, useMemo, useState } from "preact/hooks";
import { get, messageOf, Refusal } from "../server/requests";
import type { Row, RowPage } from "../server/types";

/** As many as the server sends at a time. */
const ROWS_IN_PAGE = 200;
const STALE = 409;

/** The rows of a table. Only the pages that are in view are held. */
export interface Rows {
  /** Null until the first page has come. */
  total: number | null;
  failure: string | null;
  at: (index: number) => Row | undefined;
  bringIntoView: (first: number, count: number) => void;
}

export function useRows(stamp: string, table: number, show: string): Rows {
  const [firstPage, setFirstPage] = useState(0);
  const [lastPage, setLastPage] = useState(0);
  const [pages, setPages] = useState<RowPage[]>([]);
  const [failure, setFailure] = useState<string | null>(null);

  useEffect(() => {
    const request = new AbortController();
    const fetchPage = (page: number): Promise<RowPage> =>
      get("rows", { stamp, show, table: String(table), from: String(page * ROWS_IN_PAGE) }, request.signal);

    Promise.all([...new Set([firstPage, lastPage])].map(fetchPage)).then(
      (fetched) => {
        setPages(fetched);
        setFailure(null);
      },
      (error) => {
        // A stale table is about to be asked for again.
        const isStale = error instanceof Refusal && error.status === STALE;
        if (!request.signal.aborted && !isStale) setFailure(messageOf(error));
      },
    );
    return () => request.abort();
  }, [stamp, table, show, firstPage, lastPage]);

  return useMemo(
    () => ({
      total: pages[0]?.total ?? null,
      failure,
      at: (index) => pages.map((page) => page.rows[index - page.from]).find(Boolean),
      bringIntoView: (first, count) => {
        setFirstPage(Math.floor(first / ROWS_IN_PAGE));
        setLastPage(Math.floor((first + count) / ROWS_IN_PAGE));
      },
    }),
    [pages, failure],
  );
}
