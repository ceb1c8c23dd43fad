export interface Fact {
  label: string;
  value: string;
  swatch?: string;
}
