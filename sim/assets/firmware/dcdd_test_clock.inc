; For dcdd-test: the loops that wait and time, each with a limit. The figures in the margin are T-states.

; For A milliseconds. Changes no other register.
pause:  push bc
one_ms: ld c,132
in_ms:  dec c
        jp nz,in_ms
        dec a
        jp nz,one_ms
        pop bc
        ret

; Counts HL up, every 25 us, until the bits B of a port are C. Returns NZ if HL reaches 410 ms first.
count_until macro port
        local again
again:  in a,(port)             ; 10
        and b                   ; 4
        cp c                    ; 4
        ret z                   ; 5
        inc hl                  ; 5
        ld a,h                  ; 5
        cp 40h                  ; 7
        jp c,again              ; 10
        or a
        ret
        endm

count_to_status:
        count_until DISK_STATUS
count_to_sector:
        count_until DISK_SECTOR

; Each counts on from HL until the status bit B is so, or gives up.
until_true:
        ld c,0
        call count_to_status
        ret z
        jp stays_false
until_false:
        ld c,b
        call count_to_status
        ret z
        jp stays_true

; Counts C, every 17 us, until the status bit B is true. C is 1 if it is true at once, and 0 after 4.3 ms.
; With the call, the first look comes after 44 T-states. On average the bit changed 17 before the last.
briefly_until_true:
        ld c,0                  ; 7
looking:
        inc c                   ; 5
        ret z                   ; 5
        in a,(DISK_STATUS)      ; 10
        and b                   ; 4
        jp nz,looking           ; 10
        ret

; Calls HL eight times for a count of `briefly_until_true`. Returns their mean in us, plus DE.
mean_of_8:
        push de
        ld de,0
        ld b,8
next_trial:
        push bc
        push de
        push hl
        call call_hl
        ld a,c
        cp 1
        jp c,stays_false
        jp z,true_at_once
        pop de
        pop hl
        ld b,0
        add hl,bc
        ex de,hl
        pop bc
        dec b
        jp nz,next_trial
        ld hl,17 * 256 / 8
        ex de,hl
        call scale
        pop de
        add hl,de
        ret

; From counts of 25 us to hundredths of a millisecond.
in_ms_100:
        ld de,640
; Multiplies HL by DE / 256, and rounds.
scale:  ld b,h
        ld c,l
        ld hl,128
        xor a
        inc b
        inc c
        jp scale_more
scaling:
        add hl,de
        adc a,0
scale_more:
        dec c
        jp nz,scaling
        dec b
        jp nz,scaling
        ld l,h
        ld h,a
        ret
