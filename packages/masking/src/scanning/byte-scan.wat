;; Runs a clue automaton over ASCII texts, in a fifth of the instructions that JavaScript needs.
;; `npm run reports` compiles it to byte-scan.wasm.ts. byte-scan.ts lays out the memory, and fills the table.
(module
  (import "scan" "memory" (memory 1))

  ;; The table is at address 0, with a column of 16,448 bytes for each character. A state is an offset in a
  ;; column: 0 after a step that is not known yet, 2 after a clue, 4 at the start. Nothing leads out of 0 or 2.
  ;; Finding the column does not wait for the step before, so one step takes little more than one load.
  (func $stateAfter (export "stateAfter") (param $at i32) (param $end i32) (result i32)
    (local $state i32)
    (local.set $state (i32.const 4))
    (block $words
      (loop $word
        (br_if $words (i32.gt_u (i32.add (local.get $at) (i32.const 4)) (local.get $end)))
        (local.get $state)
        (i32.load16_u (i32.add (i32.mul (i32.load8_u offset=0 (local.get $at)) (i32.const 16448))))
        (i32.load16_u (i32.add (i32.mul (i32.load8_u offset=1 (local.get $at)) (i32.const 16448))))
        (i32.load16_u (i32.add (i32.mul (i32.load8_u offset=2 (local.get $at)) (i32.const 16448))))
        (i32.load16_u (i32.add (i32.mul (i32.load8_u offset=3 (local.get $at)) (i32.const 16448))))
        (local.set $state)
        (local.set $at (i32.add (local.get $at) (i32.const 4)))
        (br $word)))
    (block $bytes
      (loop $byte
        (br_if $bytes (i32.ge_u (local.get $at) (local.get $end)))
        (local.get $state)
        (i32.load16_u (i32.add (i32.mul (i32.load8_u (local.get $at)) (i32.const 16448))))
        (local.set $state)
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (br $byte)))
    (local.get $state))

  ;; The address of the first quote, backslash or control character from $at on, or one from $end on.
  (func $nextEscape (param $at i32) (param $end i32) (result i32)
    (local $bytes v128)
    (local $found i32)
    (block $done
      (loop $block
        (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
        (local.set $bytes (v128.load (local.get $at)))
        (i8x16.lt_s (local.get $bytes) (i8x16.splat (i32.const 0x20)))
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x22))))
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x5c))))
        (if (local.tee $found (i8x16.bitmask))
          (then (return (i32.add (local.get $at) (i32.ctz (local.get $found))))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $block)))
    (local.get $at))

  ;; Writes a byte for each of $count texts, which lie side by side from $base + $starts[0] on: the last state,
  ;; but 4 for any clear one, plus 1 if JSON would escape nothing. Returns whether all of them are clear.
  (func (export "judge") (param $base i32) (param $starts i32) (param $count i32) (param $verdicts i32) (result i32)
    (local $at i32) (local $end i32) (local $last i32) (local $escape i32) (local $state i32) (local $all i32)
    (local.set $last
      (i32.add (local.get $base) (i32.load (i32.add (local.get $starts) (i32.shl (local.get $count) (i32.const 2))))))
    (local.set $end (local.get $base))
    (local.set $all (i32.const 4))
    (loop $text
      (local.set $at (local.get $end))
      (local.set $starts (i32.add (local.get $starts) (i32.const 4)))
      (local.set $end (i32.add (local.get $base) (i32.load (local.get $starts))))
      (if (i32.lt_u (local.get $escape) (local.get $at))
        (then (local.set $escape (call $nextEscape (local.get $at) (local.get $last)))))
      (local.set $state (call $stateAfter (local.get $at) (local.get $end)))
      (local.set $state (select (local.get $state) (i32.const 4) (i32.lt_u (local.get $state) (i32.const 4))))
      (local.set $all (i32.and (local.get $all) (local.get $state)))
      (i32.store8 (local.get $verdicts) (i32.or (local.get $state) (i32.ge_u (local.get $escape) (local.get $end))))
      (local.set $verdicts (i32.add (local.get $verdicts) (i32.const 1)))
      (br_if $text (i32.lt_u (local.get $end) (local.get $last))))
    (local.get $all)))
