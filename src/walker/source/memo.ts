/** Answers that are worked out once for each type, symbol or node of a program. */
export class Memo {
  private readonly ids = new Map<object, number>();
  private readonly answers = new Map<string, Map<object, unknown>>();

  /** A number that stands for `thing` in keys. It differs from run to run, so it must never reach the output. */
  idOf(thing: object): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  /**
   * Calls `answer` once for each thing and question. With `const a = b, b = a`, the value of `a` needs the value of `a`:
   * that inner question gets `onCycle`.
   */
  remember<T>(thing: object, question: string, answer: () => T, onCycle?: T): T {
    let known = this.answers.get(question);
    if (!known) {
      known = new Map();
      this.answers.set(question, known);
    }
    if (!known.has(thing)) {
      known.set(thing, onCycle);
      known.set(thing, answer());
    }
    return known.get(thing) as T;
  }
}
