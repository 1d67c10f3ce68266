; For `ttl8800 diagnose`: tests the VTI's memory.

        include "altair.inc"
        include "vti.inc"

MEMORY  equ SCREEN

        org 0
        include "memory_test.inc"
