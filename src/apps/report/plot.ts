// A public type, kept apart from the drawing code so that a user's compiler needs no declarations for d3.
export interface Plot {
  /** Fit for a file's name, as in `vswr`. */
  id: string;
  title: string;
  svg: string;
}
