import type { BindingParams } from 'tweakpane'

export const range = (min: number, max: number): BindingParams => ({
  min,
  max,
  format: (value: number) => String(Number(value.toPrecision(4))),
})

export const choices = (...names: string[]): BindingParams => ({
  options: names.map((value) => ({ text: value, value })),
})
