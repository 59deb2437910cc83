/** Something the operator must mend. Its message is one plain sentence, shown without a stack. */
export class StartError extends Error {
  override readonly name = 'StartError';
}
