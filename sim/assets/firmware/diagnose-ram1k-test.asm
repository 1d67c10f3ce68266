; For `ttl8800 diagnose`: tests a 1K board at address 0, from the memory above it.

        include "altair.inc"

MEMORY  equ 0

        org 400h
        include "memory_test.inc"
