smalti_add_test(boxes
  SOURCES box_tree_test.cpp decoration_test.cpp effects_test.cpp line_looks_test.cpp masking_test.cpp
    object_size_test.cpp stacking_test.cpp
  LIBRARIES Smalti::formats)
