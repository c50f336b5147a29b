;; Runs a clue automaton over ASCII texts, several times as fast as JavaScript can.
;; `npm run reports` compiles it to byte-scan.wasm.ts. byte-scan.ts lays out the memory, and fills the table.
;;
;; The table is at 393,216, with a column of 16,448 bytes for each character. A state is an offset in a column:
;; 0 after a step that is not known yet, 2 after a clue, 4 at the start. Only the byte 0x80, which ends a text,
;; leads out of 0 or 2. The state after the byte at address n is kept at 131,072 + 2n. The address of a quarter
;; that opened with an unknown step is left at 131,068, for the caller to teach.
(module
  (import "scan" "memory" (memory 1))

  ;; Each step waits for the one before, so four quarters are read side by side, each as if a text began there.
  (func $stateAfter (export "stateAfter") (param $start i32) (param $end i32) (result i32)
    (local $quarter i32) (local $stop i32)
    (local $at0 i32) (local $at1 i32) (local $at2 i32) (local $at3 i32)
    (local $state0 i32) (local $state1 i32) (local $state2 i32) (local $state3 i32)
    (i32.store (local.get $end) (i32.const 0x80808080))
    (local.set $quarter (i32.shr_u (i32.add (i32.sub (local.get $end) (local.get $start)) (i32.const 3)) (i32.const 2)))
    (local.set $at0 (local.get $start))
    (local.set $at1 (local.tee $stop (i32.add (local.get $at0) (local.get $quarter))))
    (local.set $at2 (i32.add (local.get $at1) (local.get $quarter)))
    (local.set $at3 (i32.add (local.get $at2) (local.get $quarter)))
    (local.set $state0 (local.tee $state1 (local.tee $state2 (local.tee $state3 (i32.const 4)))))
    (loop $step
      (local.set $state0 (i32.load16_u offset=393216
        (i32.add (i32.mul (i32.load8_u (local.get $at0)) (i32.const 16448)) (local.get $state0))))
      (i32.store16 offset=131072 (i32.shl (local.get $at0) (i32.const 1)) (local.get $state0))
      (local.set $at0 (i32.add (local.get $at0) (i32.const 1)))
      (local.set $state1 (i32.load16_u offset=393216
        (i32.add (i32.mul (i32.load8_u (local.get $at1)) (i32.const 16448)) (local.get $state1))))
      (i32.store16 offset=131072 (i32.shl (local.get $at1) (i32.const 1)) (local.get $state1))
      (local.set $at1 (i32.add (local.get $at1) (i32.const 1)))
      (local.set $state2 (i32.load16_u offset=393216
        (i32.add (i32.mul (i32.load8_u (local.get $at2)) (i32.const 16448)) (local.get $state2))))
      (i32.store16 offset=131072 (i32.shl (local.get $at2) (i32.const 1)) (local.get $state2))
      (local.set $at2 (i32.add (local.get $at2) (i32.const 1)))
      (local.set $state3 (i32.load16_u offset=393216
        (i32.add (i32.mul (i32.load8_u (local.get $at3)) (i32.const 16448)) (local.get $state3))))
      (i32.store16 offset=131072 (i32.shl (local.get $at3) (i32.const 1)) (local.get $state3))
      (local.set $at3 (i32.add (local.get $at3) (i32.const 1)))
      (br_if $step (i32.lt_u (local.get $at0) (local.get $stop))))
    (call $mend (local.get $at0) (local.get $end))
    (call $mend (local.get $at1) (local.get $end))
    (call $mend (local.get $at2) (local.get $end))
    (i32.load16_u offset=131070 (i32.shl (local.get $end) (i32.const 1))))

  ;; Goes on from the true state where a quarter began, until it meets the states that were found for that quarter.
  (func $mend (param $at i32) (param $end i32)
    (local $state i32) (local $byte i32) (local $found i32) (local $quarter i32)
    (local.set $quarter (local.get $at))
    (local.set $state (i32.load16_u offset=131070 (i32.shl (local.get $at) (i32.const 1))))
    (loop $step
      (br_if 1 (i32.ge_u (local.get $at) (local.get $end)))
      (local.set $byte (i32.load8_u (local.get $at)))
      (if (i32.or (i32.ge_u (local.get $state) (i32.const 4)) (i32.eq (local.get $byte) (i32.const 0x80)))
        (then (local.set $state (i32.load16_u offset=393216
          (i32.add (i32.mul (local.get $byte) (i32.const 16448)) (local.get $state))))))
      (local.set $found (i32.load16_u offset=131072 (i32.shl (local.get $at) (i32.const 1))))
      (br_if 1 (i32.eq (local.get $state) (local.get $found)))
      (if (i32.and (i32.eqz (local.get $found)) (i32.ge_u (local.get $state) (i32.const 4)))
        (then (i32.store (i32.const 131068) (local.get $quarter))))
      (i32.store16 offset=131072 (i32.shl (local.get $at) (i32.const 1)) (local.get $state))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (br $step)))

  ;; The address of the first quote, backslash or control character from $at on, or one from $end on.
  (func $nextEscape (param $at i32) (param $end i32) (result i32)
    (local $bytes v128)
    (local $found i32)
    (block $done
      (loop $block
        (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
        (local.set $bytes (v128.load (local.get $at)))
        (i8x16.le_u (local.get $bytes) (i8x16.splat (i32.const 0x1f)))
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x22))))
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x5c))))
        (if (local.tee $found (i8x16.bitmask))
          (then (return (i32.add (local.get $at) (i32.ctz (local.get $found))))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $block)))
    (local.get $at))

  ;; Writes a byte for each of $count texts: its last state, but 4 for any clear one, plus 1 if JSON would escape
  ;; nothing. They lie from $base + $starts[0] on, with a spare byte after each.
  (func (export "judge") (param $base i32) (param $starts i32) (param $count i32) (param $verdicts i32)
    (local $next i32) (local $stop i32) (local $at i32) (local $end i32) (local $last i32)
    (local $escape i32) (local $state i32)
    (local.set $stop (i32.add (local.tee $next (local.get $starts)) (i32.shl (local.get $count) (i32.const 2))))
    (loop $mark
      (local.set $next (i32.add (local.get $next) (i32.const 4)))
      (local.set $last (i32.sub (i32.add (local.get $base) (i32.load (local.get $next))) (i32.const 1)))
      (i32.store8 (local.get $last) (i32.const 0x80))
      (br_if $mark (i32.lt_u (local.get $next) (local.get $stop))))
    (local.set $escape (call $nextEscape (local.get $base) (local.get $last)))
    (drop (call $stateAfter (local.get $base) (local.get $last)))
    (loop $text
      (local.set $at (i32.add (local.get $base) (i32.load (local.get $starts))))
      (local.set $starts (i32.add (local.get $starts) (i32.const 4)))
      (local.set $end (i32.sub (i32.add (local.get $base) (i32.load (local.get $starts))) (i32.const 1)))
      (if (i32.lt_u (local.get $escape) (local.get $at))
        (then (local.set $escape (call $nextEscape (local.get $at) (local.get $last)))))
      (local.set $state (i32.load16_u offset=131070 (i32.shl (local.get $end) (i32.const 1))))
      (local.set $state (select (local.get $state) (i32.const 4) (i32.lt_u (local.get $state) (i32.const 4))))
      (i32.store8 (local.get $verdicts) (i32.or (local.get $state) (i32.ge_u (local.get $escape) (local.get $end))))
      (local.set $verdicts (i32.add (local.get $verdicts) (i32.const 1)))
      (br_if $text (i32.lt_u (local.get $starts) (local.get $stop))))))
