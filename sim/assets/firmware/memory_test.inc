; Tests the 1K of memory at MEMORY, for `ttl8800 diagnose`. It notes the bits that fail in each page, with four
; patterns; then those that change when an address outside the board is written.

        di
        ld sp,STACK
        call begin

        ld b,0
        call solid
        ld b,0FFh
        call solid
        ld b,0
        call patterned
        ld b,0FFh
        call patterned

        ld b,04h                ; A10, in the upper half of the address.
        ld hl,MEMORY + 3FFh
outside:
        ld a,h
        xor b
        ld d,a
        ld e,l
        ld (hl),0
        ld a,0FFh
        ld (de),a
        ld a,(hl)
        call note
        ld a,b
        add a,a
        ld b,a
        jp nz,outside
        jp finish

; B in the first byte of each page.
solid:  ld hl,MEMORY
solid_page:
        ld (hl),b
        ld a,(hl)
        xor b
        call end_of_page
        jp nz,solid_page
        ret

; Every address line changes both halves of the byte, since each half has a chip of its own.
pattern macro
        ld a,l
        rrca
        rrca
        rrca
        rrca
        xor l
        xor d
        endm

patterned:
        ld hl,MEMORY
        ld d,b
fill:   pattern
        ld (hl),a
        inc l
        jp nz,fill
        call next_page
        jp nz,fill

        ld h,high MEMORY
        ld d,b
check_page:
        ld c,0
check:  pattern
        xor (hl)
        or c
        ld c,a
        inc l
        jp nz,check
        call end_of_page
        jp nz,check_page
        ret

end_of_page:
        call note
; Sets Z after the last.
next_page:
        ld a,d
        add a,11h
        ld d,a
        inc h
        ld a,h
        and 3
        ret

        include "printout.inc"
