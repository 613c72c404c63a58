cmake_minimum_required(VERSION 3.25)
project(SmaltiQoi VERSION 1.0.0 LANGUAGES C)
if(NOT TARGET Smalti::sdk)
  find_package(Smalti REQUIRED COMPONENTS sdk)
endif()

smalti_add_plugin(qoi
  SOURCES qoi.c
  INTERFACES image-decoder image-encoder
  EXTENSIONS qoi
  SIGNATURES 0:716f6966)

enable_testing()
smalti_check_plugin(qoi --lossless qoi)
