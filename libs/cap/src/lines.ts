import { childrenNamed, valueOf, type XmlElement } from './xml/element.js';

const STEP = /^(\w+)(?:\[(\d+)\])?$/;

/** The source line of a path in the alert read from `root`, or that of its nearest ancestor. */
export function lineOf(root: XmlElement | undefined, path: string): number {
  const [, first, ...steps] = path.split('/');
  if (!root || first !== 'alert') return 1;
  let element = root;
  for (const step of steps) {
    const [, name = '', position] = STEP.exec(step) ?? [];
    const named = childrenNamed(element, name);
    // An empty repeatable element has no place in the alert, so it is not counted.
    const child = position ? named.filter(hasContent)[Number(position) - 1] : named[0];
    if (!child) break;
    element = child;
  }
  return element.line;
}

function hasContent(element: XmlElement): boolean {
  return element.children.length > 0 || valueOf(element) !== '';
}
