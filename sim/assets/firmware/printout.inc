; For the programs of `ttl8800 diagnose`. They note bytes as they go and print them at the end, so that the
; terminal's speed changes no time. Include it last: the notes and the stack follow it.

begin:  ld a,ACIA_RESET
        out (ACIA),a
        ld a,ACIA_8N2
        out (ACIA),a
        ld hl,notes
        ld (noted),hl
        ld hl,heading
text:   ld a,(hl)
        or a
        ret z
        call print
        inc hl
        jp text

; Notes HL as a count.
note_count:
        ld a,h
        call note
        ld a,l
; Notes A, and changes no register.
note:   push hl
        ld hl,(noted)
        ld (hl),a
        inc hl
        ld (noted),hl
        pop hl
        ret

finish: ld de,notes
        ld b,0
next_note:
        ld a,(noted)
        cp e
        ld hl,ending
        jp z,stop
        ld a,b
        and 0Fh
        ld hl,new_line
        call z,text
        ld a,(de)
        rrca
        rrca
        rrca
        rrca
        call digit
        ld a,(de)
        call digit
        ld a,' '
        call print
        inc de
        inc b
        jp next_note
stop:   call text
        di
        halt

digit:  and 0Fh
        add a,90h
        daa
        adc a,40h
        daa
print:  ld c,a
busy:   in a,(ACIA)
        and ACIA_MAY_SEND
        jp z,busy
        ld a,c
        out (ACIA_DATA),a
        ret

heading:
        db "TEST:", 0
ending: db "END"
new_line:
        db 13, 10, 0

noted   equ $
notes   equ noted + 2
STACK   equ notes + 96
