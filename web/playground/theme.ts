export interface Theme {
  readonly paper: string;
  readonly ink: string;
  readonly edge: string;
  readonly accent: string;
  readonly second: string;
  /** A record's cell has a tint, and the record itself the shade of the same number. */
  readonly tints: readonly string[];
  readonly shades: readonly string[];
}

export const light: Theme = {
  paper: "#fbf9f4",
  ink: "#1f2430",
  edge: "#3b4252",
  accent: "#c93a2b",
  second: "#1f6f8b",
  tints: [
    "#f8cfb9",
    "#bcdde3",
    "#f7e5ac",
    "#d3cbe9",
    "#c8e1bd",
    "#f4c9d1",
    "#c1d3f0",
    "#ecd9bd",
    "#b9e2d0",
    "#e6cbe3",
    "#e1e8b4",
  ],
  shades: [
    "#b5481c",
    "#14707f",
    "#94700a",
    "#5b45a3",
    "#3d7a2c",
    "#b02f4d",
    "#2b59ad",
    "#85592a",
    "#17785a",
    "#923a8a",
    "#687513",
  ],
};

export const dark: Theme = {
  paper: "#171a21",
  ink: "#eceae4",
  edge: "#c9cdd8",
  accent: "#ff8a70",
  second: "#7fd0e8",
  tints: [
    "#77412f",
    "#1b5868",
    "#74602a",
    "#473c80",
    "#2f6140",
    "#742f4a",
    "#27477f",
    "#5b4a40",
    "#17605a",
    "#613672",
    "#505e30",
  ],
  shades: [
    "#ffa680",
    "#6fd6e8",
    "#ffd866",
    "#b5a3ff",
    "#93e08a",
    "#ff94b0",
    "#8ab8ff",
    "#e3c29f",
    "#66e6c2",
    "#eaa0f0",
    "#d3e070",
  ],
};
