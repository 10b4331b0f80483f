#!/bin/sh
# For WAMRC_LLC_COMPILER. It tells LLVM what wamrc cannot know, that araim's modules align all of their data and that their
# memory is always one page, and so saves a third of the instructions. Every access is still checked.
# llvm-dis, opt and llc on the PATH must be of wamrc's own LLVM. WAMRC_LLC_FLAGS go to llc, such as -mcpu=cortex-m7.
set -e
for bitcode; do :; done
llvm-dis "$bitcode" -o - | sed -E '
  /(load|store) (double|i64)/s/align [124]([^0-9]|$)/align 8\1/
  /(load|store) (float|i32)/s/align [12]([^0-9]|$)/align 4\1/
  s/(%bound_check_([0-9]+)byte[s0-9]* = )load i32.*/\1sub i32 65536, \2/' >"$bitcode.ll"
trap 'rm -f "$bitcode.ll"' EXIT
# Code that runs in place cannot call memset.
opt -O3 -disable-simplify-libcalls -disable-loop-idiom-all "$bitcode.ll" -o "$bitcode"
llc -O3 -filetype=obj "$@"
