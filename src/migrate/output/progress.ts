interface Stream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

export interface Terminal {
  readonly stdout: Stream;
  readonly stderr: Stream;
}

const CLEAR_LINE = '\r\x1b[K';

/** Says what is going on, once that takes long: on one line of a terminal, or now and then in a log. */
export class Progress {
  private next = Date.now() + 1000;
  private isShown = false;

  constructor(private readonly stream: Stream) {}

  show(text: string): void {
    if (Date.now() < this.next) return;
    const { isTTY = false } = this.stream;
    this.next = Date.now() + (isTTY ? 100 : 3000);
    this.isShown = isTTY;
    this.stream.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
  }

  end(): void {
    if (this.isShown) this.stream.write(CLEAR_LINE);
    this.isShown = false;
  }
}
