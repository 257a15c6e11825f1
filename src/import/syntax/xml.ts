import { DOMParser } from '@xmldom/xmldom';
import { Refusal } from '../../base/refusal';
import { checkTagCount } from './text';

const MOST_LEVELS = 200;
const ELEMENT_NODE = 1;

/** The root element. Entities that a file defines itself are never expanded. */
export function parseXml(text: string): Element {
  const xml = text.slice(Math.max(0, text.indexOf('<')), text.lastIndexOf('>') + 1);
  checkXmlSize(xml);
  const fail = (): never => {
    throw new RangeError('Bad XML');
  };
  const errorHandler = { warning: fail, error: fail, fatalError: fail };
  const root = new DOMParser({ errorHandler }).parseFromString(xml, 'text/xml').documentElement;
  // The parser closes by itself whatever a file that was cut off leaves open.
  const ending = xml.slice(xml.lastIndexOf('</')).replace(/\s/g, '');
  return root.hasChildNodes() && !ending.startsWith(`</${root.tagName}>`) ? fail() : root;
}

export function checkXmlSize(xml: string): void {
  checkTagCount(xml);
  let level = 0;
  for (const [tag] of xml.matchAll(/<[^<>!?][^<>]*>/g)) {
    level = Math.max(0, level + (tag[1] === '/' ? -1 : tag.endsWith('/>') ? 0 : 1));
    if (level > MOST_LEVELS) throw new Refusal({ kind: 'unreadable.tooDeep', most: MOST_LEVELS });
  }
}

/** By name without a namespace's prefix; with no name, all of them. */
export function children(parent: Element | undefined, name?: string): Element[] {
  return Array.from(parent?.childNodes ?? []).filter(
    (node): node is Element =>
      node.nodeType === ELEMENT_NODE && (name === undefined || (node as Element).localName === name),
  );
}

/** The first element down a path of names. */
export function descendant(parent: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((element, name) => children(element, name)[0], parent);
}

/** The strings in the preferences of an Android app, by name. */
export function androidPreferences(text: string): Map<string, string> {
  const strings = children(parseXml(text), 'string');
  return new Map(strings.map((element) => [element.getAttribute('name') ?? '', element.textContent]));
}
