// The one style sheet that every stepper of a document shares.

import css from "generated:styles";

let text = css;
let sheet: CSSStyleSheet | undefined;

export function adoptStyles(root: DocumentOrShadowRoot): void {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(text);
  root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
}

/** Changes to the styles of another release. */
export function replaceStyles(newer: string): void {
  text = newer;
  sheet?.replaceSync(text);
}
