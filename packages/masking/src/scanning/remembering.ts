import { detached } from "@hushlog/logger/internal/runtime";

/** Keeps the answers for up to `most` texts, and then starts afresh. */
export function remembering<Answer>(
  work: (text: string) => Answer,
  most: number = 2000,
): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined || answers.has(text)) return known as Answer;
    if (answers.size >= most) answers.clear();
    // A slice, also one in the answer, would keep its whole text alive.
    const copy = detached(text);
    const answer = work(copy);
    answers.set(copy, answer);
    return answer;
  };
}
