import { escapeText } from '../xml/text.js';
import type { Part } from './outline.js';

const CAP = /^urn:oasis:names:tc:emergency:cap:|^http:\/\/www\.incident\.com\/cap\//i;

export function isInCapNamespace(part: Part): boolean {
  const declaration = declarationFor(part.name);
  return CAP.test(declarer(part, declaration)?.attributes.get(declaration) ?? '');
}

/**
 * A complete element's own text, with the declarations that it inherits and uses. Adding unused
 * ones too would break a signature that was made before the alert was put in its container.
 */
export function standaloneText(alert: Part): string {
  const inherited = new Map<string, string>();
  const visit = (part: Part): void => {
    const qualified = [...part.attributes.keys()].filter((name) => name.includes(':'));
    for (const declaration of [part.name, ...qualified].map(declarationFor)) {
      const owner = declarer(part, declaration);
      if (!owner || owner.start >= alert.start) continue;
      inherited.set(declaration, owner.attributes.get(declaration) ?? '');
    }
    part.children.forEach(visit);
  };
  visit(alert);

  // An alert that declares no namespace is not meant to be in the feed's.
  if (!alert.name.includes(':') && !isInCapNamespace(alert)) inherited.delete('xmlns');

  const added = [...inherited].map(
    ([name, value]) => ` ${name}="${escapeText(value).replaceAll('"', '&quot;')}"`,
  );
  const { source, start, name, end } = alert;
  return `<${name}${added.join('')}${source.slice(start + 1 + name.length, end)}`;
}

/** The attribute that binds a name's prefix: `xmlns:cap` for `cap:alert`. */
function declarationFor(name: string): string {
  const colon = name.indexOf(':');
  return colon === -1 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`;
}

function declarer(from: Part, declaration: string): Part | undefined {
  let part: Part | undefined = from;
  while (part && !part.attributes.has(declaration)) part = part.parent;
  return part;
}
