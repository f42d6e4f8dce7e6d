/**
 * Something that a `Memo` is asked. Each is a constant beside the function that answers it, so two functions cannot
 * share their answers by chance.
 */
export class Question<Answer> {
  /** Never set. It ties the question to the type of its answer. */
  declare private readonly answer: Answer;
}

/** Answers that are worked out once for each type, symbol or node of a program. */
export class Memo {
  private readonly ids = new Map<object, number>();
  private readonly answers = new Map<Question<unknown>, Map<object, unknown>>();

  /** A number that stands for `thing` in keys. It differs from run to run, so it must never reach the output. */
  idOf(thing: object): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  /**
   * Calls `answer` once for each thing and question. With `const a = b, b = a`, the value of `a` needs the value of `a`:
   * that inner question gets `onCycle`.
   */
  remember<T>(thing: object, question: Question<T>, answer: () => NoInfer<T>, onCycle?: NoInfer<T>): T {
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
