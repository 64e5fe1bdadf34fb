import { expect, test } from 'vitest'
import { textOf } from '../../src/model/html.ts'
import { build } from '../support/gems.js'

const LIB = `use magnus::{function, method, prelude::*, value::Lazy, Error, RModule, Ruby};
mod buoy;

static SEA: Lazy<RModule> = Lazy::new(|ruby| ruby.define_module("Sea").unwrap());

pub fn sea() -> RModule { Ruby::get().unwrap().get_inner(&SEA) }

/// Sounds the depth.
fn sound(ruby: &Ruby, places: Vec<(f64, f64)>, _unit: Option<Symbol>) -> Result<HashMap<String, u32>, Error> { todo!() }

fn never_called() -> ExceptionClass { *memoize!(ExceptionClass: sea().define_error("Fog", exception::io_error()).unwrap()) }

#[magnus::init]
fn init(ruby: &Ruby) -> Result<(), Error> {
    let sea = sea();
    sea.define_module_function("sound", function!(sound, 2))?;
    /// The deepest place, in metres.
    sea.const_set("DEEPEST", 10_935)?;
    let fault = sea.define_error("Fault", ruby.exception_arg_error())?;
    for name in ["Leak", "Fire"] { sea.define_error(name, fault)?; }
    ruby.class_string().define_private_method("salty?", method!(|text: RString| true, 0))?;
    buoy::init(ruby, &sea).expect("no buoys");
    Ok(())
}`

const BUOY = `/// @yard
/// A floating mark.
#[derive(Clone)]
#[magnus::wrap(class = "Sea::Buoy", free_immediately)]
pub struct RbBuoy(u8);

impl RbBuoy {
    /// @yard
    /// Lays one.
    /// @def new(colour, lit: false)
    /// @param colour [Symbol] red or green
    fn new(args: &[Value]) -> Self { todo!() }

    /// The next one along.
    fn next(ruby: &Ruby, rb_self: Obj<Self>, skip: usize) -> Option<Self> { None }

    /// @return [:red, :green]
    fn colour(&self) -> Symbol { todo!() }

    fn raw(&self) -> Value { todo!() }
}

pub fn init(ruby: &Ruby, outer: &RModule) -> Result<(), Error> {
    let class = outer.define_class("Buoy", ruby.class_object())?;
    class.include_module(ruby.module_comparable())?;
    class.singleton_class()?.define_method("new", function!(RbBuoy::new, -1))?;
    class.define_method("next", method!(RbBuoy::next, 1))?;
    class.define_method("colour", method!(RbBuoy::colour, 0))?;
    RbBuoy::class(ruby).define_method("raw", method!(RbBuoy::raw, 0))?;
    class.define_alias("color", "colour")?;
    class.define_attr("name", Attr::ReadWrite)?;
    Ok(())
}`

const built = build({
  'lib/x.rb': '# The sea.\nmodule Sea; class Buoy; def lit? = true; end; end',
  'ext/x/src/lib.rs': LIB,
  'ext/x/src/buoy/mod.rs': BUOY,
  'ext/x/cargo-vendor/magnus/src/lib.rs': '// magnus\nfn sample() { define_module("Sample"); }',
})

test('classes and methods are found by following the entry function', async () => {
  const { objects, warnings } = await built
  expect(warnings).toEqual([])
  const listed = [...objects.values()].map(({ path, superclass }) => (superclass ? `${path} < ${superclass}` : path))
  expect(listed.sort()).toEqual([
    'Sea',
    'Sea#sound',
    'Sea.sound',
    'Sea::Buoy < Object',
    ...['color', 'colour', 'lit?', 'name', 'name=', 'next', 'raw'].map((name) => `Sea::Buoy#${name}`),
    'Sea::Buoy.new',
    'Sea::DEEPEST',
    'Sea::Fault < ArgumentError',
    'Sea::Fire < Sea::Fault',
    'Sea::Fog < IOError',
    'Sea::Leak < Sea::Fault',
    'String < Object',
    'String#salty?',
  ])
  expect(objects.get('Sea::Buoy').instanceChain).toContain('Comparable')
  expect(objects.get('String#salty?').visibility).toBe('private')
  expect(objects.get('Sea::Buoy#color').aliasOf).toBe('Sea::Buoy#colour')
})

test('each has the comment and the source of its function or struct', async () => {
  const { objects, registry } = await built
  expect(objects.get('Sea.sound')).toMatchObject({ doc: 'Sounds the depth.', file: 'ext/x/src/lib.rs', line: 9 })
  expect(objects.get('Sea::Buoy')).toMatchObject({ doc: 'A floating mark.', tags: [] })
  expect(objects.get('Sea::DEEPEST')).toMatchObject({ doc: 'The deepest place, in metres.', value: '10_935' })
  const { html } = registry.sources.find(({ file }) => file === 'ext/x/src/lib.rs')
  expect(textOf(html)).toBe(LIB)
  expect(html).toContain('<span class="k">fn</span> <span class="f">sound</span>')
})

test.for([
  ['Sea.sound', '(Array[[Float, Float]] places, Symbol? unit) ⇒ Hash[String, Integer]'],
  ['Sea::Buoy#next', '(Integer skip) ⇒ Sea::Buoy?'],
  ['Sea::Buoy.new', '(colour, lit: false)'],
  ['Sea::Buoy#colour', ' ⇒ :red, :green'],
  ['Sea::Buoy#raw', ''],
])("%s has the types that its comment states, or else Rust's", async ([path, shown]) => {
  const { registry } = await built
  const method = registry.namespaces.flatMap(({ methods }) => methods).find((each) => each.path === path)
  expect(method.signatures.map(({ html }) => textOf(html))).toEqual([shown])
})

test('calls without end are cut short with a warning, and what came before is kept', async () => {
  const grow = 'fn grow(outer: RModule) { grow(outer.const_get("In")) }'
  const init = '#[magnus::init] fn init(ruby: &Ruby) { grow(ruby.define_module("Sea")) }'
  const { objects, warnings } = await build({ 'ext/src/lib.rs': `${grow}\n${init}` })
  expect(warnings).toMatchObject([{ file: 'ext/src/lib.rs', kind: 'limit' }])
  expect([...objects.keys()]).toEqual(['Sea'])
})
