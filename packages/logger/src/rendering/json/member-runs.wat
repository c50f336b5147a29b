;; Joins the keys of an object and their values, where these are copied texts, whole numbers or literals.
;; `npm run reports` compiles it to member-runs.wasm.ts. member-runs.ts lays out the memory.
;;
;; A list of pieces is the address at which each starts, and then where the last one ends.
(module
  (import "lent" "memory" (memory 1))

  ;; Writes $count members from $out on, with up to 15 bytes too many, and returns where they end. Each has a piece
  ;; of $openings and a code: a whole number, -1 for the next piece of $texts, or else -2 less the index of a piece
  ;; of $literals. A spare byte ends each text. The ten bytes before $codes are free for digits.
  (func (export "join")
    (param $codes i32) (param $count i32) (param $openings i32) (param $texts i32) (param $literals i32)
    (param $out i32) (result i32)
    (local $next i32) (local $stop i32) (local $code i32) (local $rest i32)
    (local $from i32) (local $to i32) (local $quotes i32)
    (local.set $stop (i32.add (local.tee $next (local.get $codes)) (i32.shl (local.get $count) (i32.const 2))))
    (loop $member
      (local.set $from (i32.load (local.get $openings)))
      (local.set $to (i32.load (local.tee $openings (i32.add (local.get $openings) (i32.const 4)))))
      (loop $block
        (v128.store (local.get $out) (v128.load (local.get $from)))
        (local.set $out (i32.add (local.get $out) (i32.const 16)))
        (br_if $block (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $to))))
      (local.set $out (i32.add (local.get $out) (i32.sub (local.get $to) (local.get $from))))

      (local.set $code (i32.load (local.get $next)))
      (block $found
        (if (local.tee $quotes (i32.eq (local.get $code) (i32.const -1)))
          (then
            (local.set $from (i32.load (local.get $texts)))
            (local.set $texts (i32.add (local.get $texts) (i32.const 4)))
            (local.set $to (i32.sub (i32.load (local.get $texts)) (i32.const 1)))
            (br $found)))
        (if (i32.lt_s (local.get $code) (i32.const 0))
          (then
            (local.set $rest
              (i32.add (local.get $literals) (i32.shl (i32.sub (i32.const -2) (local.get $code)) (i32.const 2))))
            (local.set $from (i32.load (local.get $rest)))
            (local.set $to (i32.load offset=4 (local.get $rest)))
            (br $found)))
        (local.set $from (local.tee $to (local.get $codes)))
        (loop $digit
          (local.set $rest (i32.div_u (local.get $code) (i32.const 10)))
          (i32.store8 (local.tee $from (i32.sub (local.get $from) (i32.const 1)))
            (i32.add (i32.sub (local.get $code) (i32.mul (local.get $rest) (i32.const 10))) (i32.const 0x30)))
          (br_if $digit (local.tee $code (local.get $rest)))))

      ;; A quote that is not wanted is written over.
      (i32.store8 (local.get $out) (i32.const 0x22))
      (local.set $out (i32.add (local.get $out) (local.get $quotes)))
      (loop $block
        (v128.store (local.get $out) (v128.load (local.get $from)))
        (local.set $out (i32.add (local.get $out) (i32.const 16)))
        (br_if $block (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $to))))
      (i32.store8 (local.tee $out (i32.add (local.get $out) (i32.sub (local.get $to) (local.get $from))))
        (i32.const 0x22))
      (local.set $out (i32.add (local.get $out) (local.get $quotes)))
      (br_if $member (i32.lt_u (local.tee $next (i32.add (local.get $next) (i32.const 4))) (local.get $stop))))
    (local.get $out)))
