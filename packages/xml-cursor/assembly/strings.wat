;; Makes a string of the UTF-16 in the kernel's memory, several times as fast as a browser's decoder.
;; It needs the JS String Builtins, which not every engine has, and so is a module of its own.
;; https://webassembly.github.io/spec/js-api/#builtins-js-string
(module
  (type $Units (array (mut i16)))
  (import "wasm:js-string" "fromCharCodeArray"
    (func $fromCharCodeArray (param (ref null $Units) i32 i32) (result (ref extern))))
  (import "kernel" "memory" (memory 0))

  ;; Larger than a part in src/kernel/text-port.ts.
  (global $units (ref $Units) (array.new_default $Units (i32.const 64000)))

  (func (export "slice") (param $at i32) (param $to i32) (result externref)
    (local $units (ref $Units))
    (local $count i32)
    (local.set $units (global.get $units))
    (loop $copy
      (if (i32.lt_u (local.get $at) (local.get $to))
        (then
          (array.set $Units (local.get $units) (local.get $count) (i32.load16_u (local.get $at)))
          (local.set $count (i32.add (local.get $count) (i32.const 1)))
          (local.set $at (i32.add (local.get $at) (i32.const 2)))
          (br $copy))))
    (call $fromCharCodeArray (local.get $units) (i32.const 0) (local.get $count))))
