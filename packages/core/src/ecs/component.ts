/** An entity is a small integer. Ids are reused after `despawn`: keep a `world.ref` to tell. */
export type Entity = number

/** Any object of defaults. The `[]` makes the compiler read `[0, 0, 0]` as a vector of three, not as a list. */
export type Schema = Record<string, [] | NonNullable<unknown> | null | undefined>

export interface Component<Values extends object = object> {
  readonly name: string
  readonly defaults: Readonly<Values>
  /** Components that an entity is given along with this one, where it lacks them. */
  readonly requires: readonly Component[]
  /** This component with some values of its own, for `spawn` and `add`. */
  with(values: NoInfer<Given<Values>>): ComponentInit
}

/** Some of a component's fields. A tag has none, so it accepts none. */
export type Given<Values> = object extends Values ? object : Partial<Values>

export interface ComponentInit {
  readonly component: Component
  readonly values: object
}

/** One column for each field, indexed by entity. A column never moves, so it can be kept. */
export type Store<Values> = { readonly [Field in keyof Values]: Values[Field][] }

/** Defines a component. The defaults are its schema; without them it is a tag. */
export function defineComponent<Values extends Schema = Record<string, never>>(
  name: string,
  defaults: Values = {} as Values,
  { requires = [] }: { requires?: readonly Component[] } = {},
): Component<Values> {
  const component: Component<Values> = { name, defaults, requires, with: (values) => ({ component, values }) }
  return component
}
