export interface Point {
  x: number;
  y: number;
}

/** A code's corners, in order round it, starting at its own top left. */
export type Quad = readonly [Point, Point, Point, Point];

/** A code seen in a picture. It has no text if it could not be read. */
export interface Sighting {
  corners: Quad;
  text?: string;
}
