#include <ruby.h>

/*
 * call-seq:
 *   ring(times = 1) -> self
 *
 * Rings the bell.
 */
static VALUE bell_ring(int argc, VALUE *argv, VALUE self) { return self; }

void Init_bell(void) {
  /* A ship's bell. */
  VALUE cBell = rb_define_class("Bell", rb_cObject);
  rb_include_module(cBell, rb_mComparable);
  rb_define_method(cBell, "ring", bell_ring, -1);
  /* How many make a watch. */
  rb_define_const(cBell, "WATCH", INT2FIX(8));
}
