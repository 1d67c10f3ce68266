; For dcdd-test: prints the rows of a table, judges them, and counts the verdicts.

MEASURED_COLUMN equ 33
LIMITS_COLUMN   equ 45
VERDICT_COLUMN  equ 68

; HL is the table.
print_rows:
        push hl
        ld hl,titles
        call text
        pop hl
more_rows:
        call is_last_row
        jp z,new_line
        call print_row
        call next_row
        jp more_rows

print_row:
        push hl
        ld de,ROW_NAME
        add hl,de
        call text
        pop hl
        ld a,MEASURED_COLUMN
        call tab
        push hl
        call print_result
        ld hl,passes
        ld de,good
        jp nc,verdict
        ld hl,failures
        ld de,bad
verdict:
        inc (hl)
        ld a,VERDICT_COLUMN
        call tab
        ex de,hl
        call text
        pop hl
        ret

; Prints the measurement and the limits of row HL. Returns carry if it fails.
print_result:
        ld a,ROW_REASON
        call row_word
        jp z,measured
        ld hl,not_measured
        call text
        ex de,hl
        call text
        scf
        ret
measured:
        ld a,ROW_UNIT
        call row_word
        jp z,judge_bits
        ld a,(de)
        ld c,a
        inc de
        push de
        ld a,ROW_VALUE
        call print_field
        ex (sp),hl
        call text
        pop hl

        ld a,LIMITS_COLUMN
        call tab
        ld a,ROW_LEAST
        call print_field
        push de
        call print_most
        ld a,ROW_VALUE
        call row_word
        pop bc
        call de_below_bc
        ret c
        ld b,d
        ld c,e
        ld a,ROW_MOST
        call row_word
de_below_bc:
        ld a,e
        sub c
        ld a,d
        sbc a,b
        ret

; The upper limit, unless it is DE too.
print_most:
        push de
        ld a,ROW_MOST
        call row_word
        ex (sp),hl
        ld a,l
        xor e
        ld b,a
        ld a,h
        xor d
        or b
        pop hl
        ret z
        push hl
        ld a,d
        and e
        inc a
        ld hl,or_more
        jp z,open_ended
        ld hl,up_to
        call text
        pop hl
        jp print_number
open_ended:
        call text
        pop hl
        ret

judge_bits:
        ld a,ROW_VALUE
        call row_word
        push de
        ld d,0FFh
        call print_bits
        ld a,LIMITS_COLUMN
        call tab
        ld a,ROW_MOST
        call row_word
        ld b,e
        ld a,ROW_LEAST
        call row_word
        ld d,b
        call print_bits
        pop bc
        ld a,c
        xor e
        and d
        add a,0FFh
        ret

; Prints E in binary, with an x for each bit that is not in D.
print_bits:
        ld b,80h
next_bit:
        ld a,d
        and b
        ld a,'x'
        jp z,show_bit
        ld a,e
        and b
        ld a,'0'
        jp z,show_bit
        inc a
show_bit:
        call print
        ld a,b
        rrca
        ld b,a
        jp nc,next_bit
        ret

print_summary:
        ld a,(passes)
        call print_byte
        ld hl,were_passed
        call text
        ld a,(failures)
        call print_byte
        ld hl,were_failed
        jp text

print_byte:
        ld e,a
        ld d,0
        ld c,d
        jp print_number

; Prints the word at offset A of row HL, and leaves it in DE.
print_field:
        call row_word
; Prints DE with C decimals and no leading zeros. Changes only A and B.
print_number:
        push hl
        push de
        ex de,hl
        ld b,0
; The digits go on the stack, last first.
next_digit:
        call divide_by_10
        push af
        inc b
        ld a,h
        or l
        jp nz,next_digit
        ld a,c
        cp b
        jp nc,next_digit
show_digit:
        ld a,b
        cp c
        ld a,'.'
        call z,print
        pop af
        add a,'0'
        call print
        dec b
        jp nz,show_digit
        pop de
        pop hl
        ret

; Divides HL, and returns the remainder in A.
divide_by_10:
        xor a
        ld e,16
dividing:
        add hl,hl
        rla
        cp 10
        jp c,too_small
        sub 10
        inc l
too_small:
        dec e
        jp nz,dividing
        ret

titles: db 13, 10, "                                 measured    limits", 13, 10, 0
not_measured:
        db "not measured: ", 0
up_to:  db " to ", 0
or_more:
        db " or more", 0
good:   db "ok", 13, 10, 0
bad:    db "FAIL", 13, 10, 0
were_passed:
        db " passed, ", 0
were_failed:
        db " failed", 13, 10, 0
