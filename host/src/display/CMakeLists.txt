target_sources(smalti_host PRIVATE
  color_matrix.cpp
  describe.cpp
  display_list.cpp
  offset.cpp
  path.cpp
  path_parser.cpp
  transform.cpp
)
