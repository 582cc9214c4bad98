// The parts of htmx's events that the scripts use.
interface HtmxContext {
  request: RequestInit & { signal: AbortSignal; headers: Record<string, string>; body: FormData | URLSearchParams };
  response: { status: number; headers: Headers };
  text: string;
  requestTimeout?: number;
  fetch?: (action: string, request: HtmxContext["request"]) => Promise<Response>;
}

interface HTMLElementEventMap {
  "htmx:before:request": CustomEvent<{ ctx: HtmxContext }>;
  "htmx:after:request": CustomEvent<{ ctx: HtmxContext }>;
  "htmx:before:swap": CustomEvent<{ tasks: { target: Element | null }[] }>;
}
