export { type Grid, type Heading, type Line, readGrid } from "./grid.ts";
