# add_subdirectory(araim), then target_link_libraries(your_firmware PRIVATE araim::araim).
cmake_minimum_required(VERSION 3.13)
project(araim LANGUAGES C)

option(ARAIM_WITH_RECEIVER "Build the front end too: decoding, orbits, smoothing and the verdict" OFF)
option(ARAIM_WITH_SERVER "Build the server too, through which a PC hands the firmware its epochs" OFF)

add_library(araim STATIC araim.c)
add_library(araim::araim ALIAS araim)
target_include_directories(araim PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(araim PUBLIC ARAIM_WITH_RECEIVER=$<BOOL:${ARAIM_WITH_RECEIVER}>
  ARAIM_WITH_SERVER=$<BOOL:${ARAIM_WITH_SERVER}>)
# The first undoes a project's -ffast-math or -Ofast, and the second Clang's -ffp-contract=fast.
target_compile_options(araim PRIVATE -fno-fast-math -ffp-contract=off)
target_link_libraries(araim PUBLIC m)

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR AND NOT CMAKE_CROSSCOMPILING)
  add_executable(example measurements.c)
  target_link_libraries(example PRIVATE araim::araim)
endif()
