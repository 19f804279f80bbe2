import { define } from './definitions.ts'

/** An entity is a small integer. Ids are reused after `despawn`: keep a `world.ref` to tell. */
export type Entity = number

/** Any object of defaults. The `[]` makes the compiler read `[0, 0, 0]` as a vector of three, not as a list. */
export type Schema = Record<string, [] | NonNullable<unknown> | null | undefined>

export interface Component<Values extends object = object> {
  readonly name: string
  readonly defaults: Readonly<Values>
  /** Components that an entity is given along with this one, where it lacks them. */
  readonly requires: readonly Component[]
  /** @internal */
  readonly shared?: readonly string[]
  /** @internal */
  readonly actedOnBy?: readonly string[]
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

export interface ComponentOptions<Values> {
  /** Components that an entity is given along with this one, where it lacks them. */
  requires?: readonly Component[]
  /** Fields whose typed arrays never change, such as a model's or a picture's. A snapshot does not copy those. */
  shared?: readonly (keyof Values & string)[]
  /** Names of systems. `testApp` warns if an entity has this component and the app has none of them. */
  actedOnBy?: readonly string[]
}

/** Defines a component. The defaults are its schema; without them it is a tag. */
export function defineComponent<Values extends Schema = Record<string, never>>(
  name: string,
  defaults?: Values,
  input?: { requires?: readonly Component[] },
): Component<Values>
/** Defines a component, with options for snapshots and tests. */
export function defineComponent<Values extends Schema>(
  name: string,
  defaults: Values,
  options: NoInfer<ComponentOptions<Values>>,
): Component<Values>
export function defineComponent<Values extends Schema>(
  name: string,
  defaults: Values = {} as Values,
  { requires = [], shared, actedOnBy }: ComponentOptions<Values> = {},
): Component<Values> {
  const withValues = (values: object): ComponentInit => ({ component, values })
  const component: Component<Values> = { name, defaults, requires, shared, actedOnBy, with: withValues }
  return define('component', component)
}

export function isComponent(value: unknown): value is Component {
  return typeof value === 'object' && value !== null && 'defaults' in value && 'with' in value
}

/** Spawn an entity with this tag if it belongs to the screen. Snapshots, checksums and recordings leave it out. */
export const Transient = defineComponent('Transient')
