/** A browser finishes a request after its tab has closed, but only one that is smaller than 64 KB. */
const MOST_CHARACTERS_KEPT_ALIVE = 20_000;

export const NO_ANSWER = "Baranov does not answer. If its window was closed, open it again. Your study is saved.";

/** The server's reason for not doing something. The status is 0 if it gave no answer. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function address(route: string, query: Record<string, string> = {}): string {
  return `/api/${route}?${new URLSearchParams(query)}`;
}

export function get<T>(route: string, query?: Record<string, string>, signal?: AbortSignal): Promise<T> {
  return send(address(route, query), { signal });
}

export function post<T>(route: string, content: object = {}, signal?: AbortSignal): Promise<T> {
  const body = JSON.stringify(content);
  const keepalive = !signal && body.length < MOST_CHARACTERS_KEPT_ALIVE;
  return send(address(route), { method: "POST", body, keepalive, signal });
}

/** Copies a file into the folder, and gives the name that it got there. */
export function upload(file: File): Promise<string> {
  return send(address("upload", { name: file.name }), { method: "POST", body: file });
}

async function send<T>(url: string, request: RequestInit): Promise<T> {
  const response = await fetch(url, request).catch(() => {
    throw new Refusal(0, NO_ANSWER);
  });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response.json();
}
