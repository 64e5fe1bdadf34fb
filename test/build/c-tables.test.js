import { expect, test } from 'vitest'
import { build } from '../support/gems.js'

const extension = (top, init, more = {}) =>
  build({
    'ext/x.c': `#include <ruby.h>\nstatic VALUE mSea;\n${top}\nvoid Init_x(void) {\n  mSea = rb_define_module("Sea");\n${init}\n}`,
    ...more,
  })
const inSea = (objects, describe) =>
  [...objects.values()].filter(({ path }) => /^Sea\W/.test(path)).map((object) => `${object.path} ${describe(object)}`)

test('a list that a function includes defines classes, with superclasses that a hash keeps', async () => {
  const { objects, warnings, registry } = await extension(
    `static VALUE known;
     static void fault(const char *name, const char *parent) {
       VALUE above = rb_eStandardError;
       if (parent) above = rb_hash_aref(known, rb_str_new2(parent));
       rb_hash_aset(known, rb_str_new2(name), rb_define_class_under(mSea, name, above));
     }`,
    'known = rb_hash_new();\n#include "lists/faults.def"',
    { 'ext/lists/faults.def': 'fault("Leak", NULL);\n/* A slow leak. */\nfault("Seep", "Leak");\nfault("Fog", NULL);' },
  )
  expect(warnings).toEqual([])
  expect(inSea(objects, ({ superclass }) => superclass)).toEqual([
    'Sea::Fog StandardError',
    'Sea::Leak StandardError',
    'Sea::Seep Sea::Leak',
  ])
  expect(objects.get('Sea::Seep')).toMatchObject({ doc: 'A slow leak.', file: 'ext/lists/faults.def', line: 3 })
  expect(registry.sources.map(({ file }) => file)).toContain('ext/lists/faults.def')
})

test('a list of macro calls means what the macro means where it is included', async () => {
  const { objects } = await extension(
    '',
    `#define WIND(name, force) rb_define_const(mSea, #name, INT2FIX(force));
     #include "winds.h"
     #undef WIND
     #define WIND(name, force) rb_define_class_under(mSea, #name "_Warning", rb_cObject);
     #include "winds.h"`,
    { 'ext/winds.h': 'WIND(CALM, 0)\nWIND(GALE, 8)\n#include "winds.h"' },
  )
  expect(inSea(objects, ({ value }) => value ?? 'class').sort()).toEqual([
    'Sea::CALM 0',
    'Sea::CALM_Warning class',
    'Sea::GALE 8',
    'Sea::GALE_Warning class',
  ])
})

const ROWS = '{\n{ "CALM", 0 },\n/* Stay in port. */\n{ "GALE", FORCE_8 },\n{ NULL, 0 } }'
const define = (row) => `rb_define_const(mSea, ${row}name, INT2FIX(${row}force));`

test.for([
  [
    `static const struct { const char *name; int force; } winds[] = ${ROWS};`,
    `for (size_t i = 0; i < sizeof(winds) / sizeof(winds[0]); i++) ${define('winds[i].')}`,
  ],
  [
    `typedef struct { char *name; int force; } wind;\nstruct other { int force; char *name; };\nconst wind winds[3] = ${ROWS};`,
    `const wind *w;\nfor (w = winds; w->name; ++w) ${define('w->')}`,
  ],
  [
    'struct wind { char name[9]; int force; };',
    `struct wind winds[] = ${ROWS};\nint i = 3;\nwhile (i--) { struct wind *w = &winds[i]; ${define('w->')} }`,
  ],
  [
    '#define W(n, f) { .force = f, .name = #n },\nstatic struct wind winds[] = {\nW(CALM, 0)\n/* Stay in port. */\nW(GALE, FORCE_8)\nW(HIDDEN, 9) };',
    `for (int i = 0; i < 2; i++) ${define('winds[i].')}`,
  ],
  [
    'char *names[] = { "CALM",\n/* Stay in port. */\n"GALE" };\nint forces[] = { 0, FORCE_8 };',
    'int i;\nfor (i = 0; i < COUNT; i++) rb_define_const(mSea, names[i], INT2FIX(forces[i]));',
  ],
])('a loop defines a constant for each row of a table: %s', async ([top, init]) => {
  const { objects } = await extension(top, init)
  expect(inSea(objects, ({ value, doc }) => `${value} ${doc}`)).toEqual([
    'Sea::CALM 0 ',
    'Sea::GALE FORCE_8 Stay in port.',
  ])
})

test('a table may hold functions, and the addresses of variables', async () => {
  const { objects } = await extension(
    `/* Goes up. */
     static VALUE rise(VALUE self, VALUE feet) { return self; }
     static VALUE fall(VALUE self) { return self; }
     static VALUE cTide, cNeap;
     static struct { const char *name; VALUE (*run)(VALUE self); int arity; } moves[] = { { "rise", rise, 1 }, { "fall", fall, 0 } };
     static struct { const char *name; VALUE *own, *above; } kinds[] = { { "Tide", &cTide, &rb_cObject }, { "Neap", &cNeap, &cTide } };`,
    `for (int i = 0; i < 2; i++) *kinds[i].own = rb_define_class_under(mSea, kinds[i].name, *kinds[i].above);
     for (int i = 0; i < 2; i++) rb_define_method(cNeap, moves[i].name, RUBY_METHOD_FUNC(moves[i].run), moves[i].arity);`,
  )
  expect(objects.get('Sea::Neap').superclass).toBe('Sea::Tide')
  expect(objects.get('Sea::Neap#rise')).toMatchObject({ doc: 'Goes up.', params: [{ name: 'feet' }], aliasOf: null })
  expect(objects.get('Sea::Neap#fall')).toMatchObject({ params: [], aliasOf: null })
})

test('lists that double at each level are cut short, and the rest is read', async () => {
  const level = (n) => [`ext/l${n}.def`, `{\n${`#include "l${n + 1}.def"\n`.repeat(9)}}`]
  const lists = Object.fromEntries(Array.from({ length: 12 }, (_, n) => level(n)))
  const { objects, warnings } = await extension('', '#include "l0.def"\nrb_define_const(mSea, "A", 1);', lists)
  expect(warnings.map(({ message }) => message)).toContain('left out: l0.def, since too much is included')
  expect(objects.has('Sea::A')).toBe(true)
})
