import { detached } from "@hushlog/logger/internal/runtime";

/** Keeps the answers for up to `most` texts, and then starts afresh. */
export function remembering<Answer>(
  work: (text: string) => Answer | undefined,
  most: number = 2000,
): (text: string) => Answer | undefined {
  // Most texts have no answer. Null says so in one lookup.
  const answers = new Map<string, Answer | null>();
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined) return known ?? undefined;
    if (answers.size >= most) answers.clear();
    // A slice, also one in the answer, would keep its whole text alive.
    const copy = detached(text);
    const answer = work(copy);
    answers.set(copy, answer ?? null);
    return answer;
  };
}
