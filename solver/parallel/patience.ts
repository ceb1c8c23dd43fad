/** Polls before a waiting thread sleeps: for a good part of a second, or for microseconds. */
const POLLS = { patient: 50_000_000, yielding: 500 };
/** Milliseconds of measuring, enough for the system to spread the threads, and then of yielding. */
const WINDOW = { measured: 400, shortest: 1000, longest: 8000 };
/** Below this share of the processor time that it asks for, a team has company. */
const FAIR_SHARE = 0.72;

/**
 * How long the threads of a team poll at a barrier. Polling is fastest, and a thread that sleeps is
 * often woken on the core of another. But where other work shares the cores, polling holds up the very
 * thread that is waited for. So a team polls until it finds itself short of processor time, then
 * sleeps at once for a while, and then tries again.
 */
export class Patience {
  polls = POLLS.patient;
  private readonly threads: number;
  private since = performance.now();
  private usage = process.cpuUsage();
  private pause = WINDOW.shortest / 2;

  constructor(threads: number) {
    this.threads = threads;
  }

  review(): void {
    const elapsed = performance.now() - this.since;
    const isPatient = this.polls === POLLS.patient;
    if (elapsed < (isPatient ? WINDOW.measured : this.pause)) return;
    const { user, system } = process.cpuUsage(this.usage);
    const isShort = (user + system) / 1000 < FAIR_SHARE * this.threads * elapsed;
    if (isPatient)
      this.pause = isShort ? Math.min(WINDOW.longest, 2 * this.pause) : WINDOW.shortest / 2;
    this.polls = isPatient && isShort ? POLLS.yielding : POLLS.patient;
    [this.since, this.usage] = [performance.now(), process.cpuUsage()];
  }
}
