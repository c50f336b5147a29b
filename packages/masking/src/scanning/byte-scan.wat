;; Runs a clue automaton over ASCII texts, several times as fast as JavaScript can.
;; `npm run reports` compiles it to byte-scan.wasm.ts. byte-scan.ts lays out the memory, and fills the table.
;;
;; The table is at 458,752, with a column of 49,216 bytes for each character. A state is an offset in a column:
;; 0 after a step that is not known yet, 4 at the start, from 16,384 on after a clue, and from 32,768 on after one
;; that is worth a look. Only the byte 0x80, which ends a text, leads out of 0. The state after the byte at address n
;; is kept at 131,072 + 2n. The address of a lane with an unknown step in its first 24 is left at 131,068, for the
;; caller to teach.
(module
  (import "scan" "memory" (memory 1))

  ;; Each step waits for the one before, so four quarters are read side by side, each as if a text began there.
  (func $findStates (param $start i32) (param $end i32)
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
      (local.set $state0 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u (local.get $at0)) (i32.const 49216)) (local.get $state0))))
      (i32.store16 offset=131072 (i32.shl (local.get $at0) (i32.const 1)) (local.get $state0))
      (local.set $at0 (i32.add (local.get $at0) (i32.const 1)))
      (local.set $state1 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u (local.get $at1)) (i32.const 49216)) (local.get $state1))))
      (i32.store16 offset=131072 (i32.shl (local.get $at1) (i32.const 1)) (local.get $state1))
      (local.set $at1 (i32.add (local.get $at1) (i32.const 1)))
      (local.set $state2 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u (local.get $at2)) (i32.const 49216)) (local.get $state2))))
      (i32.store16 offset=131072 (i32.shl (local.get $at2) (i32.const 1)) (local.get $state2))
      (local.set $at2 (i32.add (local.get $at2) (i32.const 1)))
      (local.set $state3 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u (local.get $at3)) (i32.const 49216)) (local.get $state3))))
      (i32.store16 offset=131072 (i32.shl (local.get $at3) (i32.const 1)) (local.get $state3))
      (local.set $at3 (i32.add (local.get $at3) (i32.const 1)))
      (br_if $step (i32.lt_u (local.get $at0) (local.get $stop))))
    (call $mend (local.get $at0) (local.get $end) (local.get $quarter))
    (call $mend (local.get $at1) (local.get $end) (local.get $quarter))
    (call $mend (local.get $at2) (local.get $end) (local.get $quarter)))

  ;; The same for 1,024 bytes. Lanes at fixed distances need one address between them, so eight fit the registers.
  (func $findBlockStates (param $at i32)
    (local $stop i32) (local $twice i32)
    (local $state0 i32) (local $state1 i32) (local $state2 i32) (local $state3 i32)
    (local $state4 i32) (local $state5 i32) (local $state6 i32) (local $state7 i32)
    (local.set $stop (i32.add (local.get $at) (i32.const 128)))
    (local.set $state0 (local.tee $state1 (local.tee $state2 (local.tee $state3 (i32.const 4)))))
    (local.set $state4 (local.tee $state5 (local.tee $state6 (local.tee $state7 (i32.const 4)))))
    (loop $step
      (local.set $twice (i32.shl (local.get $at) (i32.const 1)))
      (i32.store16 offset=131072 (local.get $twice) (local.tee $state0 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u offset=0 (local.get $at)) (i32.const 49216)) (local.get $state0)))))
      (i32.store16 offset=131328 (local.get $twice) (local.tee $state1 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u offset=128 (local.get $at)) (i32.const 49216)) (local.get $state1)))))
      (i32.store16 offset=131584 (local.get $twice) (local.tee $state2 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u offset=256 (local.get $at)) (i32.const 49216)) (local.get $state2)))))
      (i32.store16 offset=131840 (local.get $twice) (local.tee $state3 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u offset=384 (local.get $at)) (i32.const 49216)) (local.get $state3)))))
      (i32.store16 offset=132096 (local.get $twice) (local.tee $state4 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u offset=512 (local.get $at)) (i32.const 49216)) (local.get $state4)))))
      (i32.store16 offset=132352 (local.get $twice) (local.tee $state5 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u offset=640 (local.get $at)) (i32.const 49216)) (local.get $state5)))))
      (i32.store16 offset=132608 (local.get $twice) (local.tee $state6 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u offset=768 (local.get $at)) (i32.const 49216)) (local.get $state6)))))
      (i32.store16 offset=132864 (local.get $twice) (local.tee $state7 (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u offset=896 (local.get $at)) (i32.const 49216)) (local.get $state7)))))
      (br_if $step (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1))) (local.get $stop)))))

  ;; For the bytes from address 0 up to $end: by blocks, and the rest by quarters.
  (func $findEventStates (param $end i32)
    (local $at i32) (local $rest i32)
    (local.set $rest (i32.and (i32.sub (local.get $end) (i32.const 1)) (i32.const -1024)))
    (call $findStates (local.get $rest) (local.get $end))
    (br_if 0 (i32.eqz (local.get $rest)))
    (loop $block
      (call $findBlockStates (local.get $at))
      (br_if $block (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1024))) (local.get $rest))))
    (local.set $at (i32.const 128))
    (loop $lane
      (call $mend (local.get $at) (local.get $end) (i32.const 128))
      (br_if $lane (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 128))) (local.get $rest)))))

  ;; Goes on from the true state where a lane began, until it meets the states that were found for that lane or a
  ;; later one. Each is $width bytes long.
  (func $mend (param $at i32) (param $end i32) (param $width i32)
    (local $state i32) (local $found i32) (local $first i32) (local $inLane i32)
    (local.set $first (local.get $at))
    (local.set $state (i32.load16_u offset=131070 (i32.shl (local.get $at) (i32.const 1))))
    (loop $step
      (br_if 1 (i32.ge_u (local.get $at) (local.get $end)))
      (local.set $state (i32.load16_u offset=458752
        (i32.add (i32.mul (i32.load8_u (local.get $at)) (i32.const 49216)) (local.get $state))))
      (local.set $found (i32.load16_u offset=131072 (i32.shl (local.get $at) (i32.const 1))))
      (br_if 1 (i32.eq (local.get $state) (local.get $found)))
      (if (i32.eqz (local.get $found))
        (then
          (local.set $inLane (i32.rem_u (i32.sub (local.get $at) (local.get $first)) (local.get $width)))
          (if (i32.lt_u (local.get $inLane) (i32.const 24))
            (then (i32.store (i32.const 131068) (i32.sub (local.get $at) (local.get $inLane)))))))
      (i32.store16 offset=131072 (i32.shl (local.get $at) (i32.const 1)) (local.get $state))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (br $step)))

  ;; The address of the first quote, backslash or control character (DEL too) from $at on, or one from $end on.
  (func $nextEscape (param $at i32) (param $end i32) (result i32)
    (local $bytes v128) (local $found i32)
    (local $twos v128) (local $quotes v128) (local $backslashes v128) (local $deletes v128)
    ;; From a variable, because V8 would make a constant anew in each round.
    (local.set $found (i32.shr_u (local.get $at) (i32.const 31)))
    (local.set $twos (i8x16.splat (i32.add (local.get $found) (i32.const 2))))
    (local.set $quotes (i8x16.splat (i32.add (local.get $found) (i32.const 0x20))))
    (local.set $backslashes (i8x16.splat (i32.add (local.get $found) (i32.const 0x5c))))
    (local.set $deletes (i8x16.splat (i32.add (local.get $found) (i32.const 0x7f))))
    (loop $block
      (local.set $bytes (v128.load (local.get $at)))
      ;; Flipping one bit puts the quote right after the control characters.
      (i8x16.le_u (v128.xor (local.get $bytes) (local.get $twos)) (local.get $quotes))
      (v128.or (i8x16.eq (local.get $bytes) (local.get $backslashes)))
      (v128.or (i8x16.eq (local.get $bytes) (local.get $deletes)))
      (if (local.tee $found (i8x16.bitmask))
        (then (return (i32.add (local.get $at) (i32.ctz (local.get $found))))))
      (br_if $block (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $at))

  ;; The address of the first byte from $at on that ends a clue worth a look, or one from $end on.
  (func $nextLook (param $at i32) (param $end i32) (result i32)
    (local $found i32) (local $twice i32)
    (loop $block
      (local.set $twice (i32.shl (local.get $at) (i32.const 1)))
      (i8x16.narrow_i16x8_s (v128.load offset=131072 (local.get $twice)) (v128.load offset=131088 (local.get $twice)))
      (i8x16.bitmask)
      (i8x16.narrow_i16x8_s (v128.load offset=131104 (local.get $twice)) (v128.load offset=131120 (local.get $twice)))
      (i32.shl (i8x16.bitmask) (i32.const 16))
      (if (local.tee $found (i32.or))
        (then (return (i32.add (local.get $at) (i32.ctz (local.get $found))))))
      (br_if $block (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
    (local.get $at))

  ;; The address of the first byte from $at on whose state is at least $least, or one from $end on.
  (func (export "nextState") (param $at i32) (param $end i32) (param $least i32) (result i32)
    (local $found i32) (local $twice i32) (local $floor v128)
    (local.set $floor (i16x8.splat (local.get $least)))
    (block $done
      (loop $block
        (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
        (local.set $twice (i32.shl (local.get $at) (i32.const 1)))
        (i16x8.ge_u (v128.load offset=131072 (local.get $twice)) (local.get $floor))
        (i16x8.ge_u (v128.load offset=131088 (local.get $twice)) (local.get $floor))
        (if (local.tee $found (i8x16.bitmask (i8x16.narrow_i16x8_s)))
          (then (return (i32.add (local.get $at) (i32.ctz (local.get $found))))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $block)))
    (local.get $at))

  ;; 2 if a text has a clue that is worth a look, 4 if it has none, 0 if a step is unknown; plus 1 if JSON would
  ;; escape nothing in it. $clue and $escape are the first of each from the text's start on.
  (func $verdict (param $end i32) (param $clue i32) (param $escape i32) (result i32)
    (select (i32.const 4) (i32.const 2) (i32.ge_u (local.get $clue) (local.get $end)))
    (select (i32.const 0) (i32.load16_u offset=131070 (i32.shl (local.get $end) (i32.const 1))))
    (i32.or (i32.ge_u (local.get $escape) (local.get $end))))

  (func (export "judge") (param $start i32) (param $end i32) (result i32)
    (call $findStates (local.get $start) (local.get $end))
    (call $verdict (local.get $end)
      (call $nextLook (local.get $start) (local.get $end))
      (call $nextEscape (local.get $start) (local.get $end))))

  ;; Writes a verdict for each of $count texts. They lie from address 0 on, with a spare byte after each.
  (func (export "judgeEach") (param $starts i32) (param $count i32) (param $verdicts i32)
    (local $next i32) (local $stop i32) (local $at i32) (local $last i32) (local $clue i32) (local $escape i32)
    (local.set $stop (i32.add (local.tee $next (local.get $starts)) (i32.shl (local.get $count) (i32.const 2))))
    (loop $mark
      (local.set $next (i32.add (local.get $next) (i32.const 4)))
      (i32.store8 (local.tee $last (i32.sub (i32.load (local.get $next)) (i32.const 1))) (i32.const 0x80))
      (br_if $mark (i32.lt_u (local.get $next) (local.get $stop))))
    (call $findEventStates (local.get $last))
    (local.set $clue (local.tee $escape (i32.const -1)))
    (loop $text
      (local.set $at (i32.load (local.get $starts)))
      (local.set $starts (i32.add (local.get $starts) (i32.const 4)))
      (if (i32.lt_s (local.get $escape) (local.get $at))
        (then (local.set $escape (call $nextEscape (local.get $at) (local.get $last)))))
      (if (i32.lt_s (local.get $clue) (local.get $at))
        (then (local.set $clue (call $nextLook (local.get $at) (local.get $last)))))
      (i32.store8 (local.get $verdicts)
        (call $verdict (i32.sub (i32.load (local.get $starts)) (i32.const 1)) (local.get $clue) (local.get $escape)))
      (local.set $verdicts (i32.add (local.get $verdicts) (i32.const 1)))
      (br_if $text (i32.lt_u (local.get $starts) (local.get $stop)))))

  (func (export "isPlain") (param $start i32) (param $end i32) (result i32)
    (i32.ge_u (call $nextEscape (local.get $start) (local.get $end)) (local.get $end)))

  ;; How many bytes are no digit, none of the first $letters letters in either case, and neither $one nor $other.
  (func (export "countOthers")
    (param $at i32) (param $end i32) (param $letters i32) (param $one i32) (param $other i32) (result i32)
    (local $bytes v128) (local $others i32) (local $count i32) (local $left i32)
    (loop $block
      (local.set $bytes (v128.load (local.get $at)))
      (i8x16.lt_u (i8x16.sub (local.get $bytes) (i8x16.splat (i32.const 0x30))) (i8x16.splat (i32.const 10)))
      (i8x16.sub (v128.or (local.get $bytes) (i8x16.splat (i32.const 0x20))) (i8x16.splat (i32.const 0x61)))
      (v128.or (i8x16.lt_u (i8x16.splat (local.get $letters))))
      (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (local.get $one))))
      (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (local.get $other))))
      (local.set $others (i8x16.bitmask (v128.not)))
      (if (i32.lt_u (local.tee $left (i32.sub (local.get $end) (local.get $at))) (i32.const 16))
        (then (local.set $others (i32.shl (local.get $others) (i32.sub (i32.const 32) (local.get $left))))))
      (local.set $count (i32.add (local.get $count) (i32.popcnt (local.get $others))))
      (br_if $block (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $count)))
