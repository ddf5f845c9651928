jobshop_layer(jobshop_io PUBLIC jobshop_model jobshop_csp
              PRIVATE fmt::fmt yaml-cpp::yaml-cpp SQLite::SQLite3 nlohmann_json::nlohmann_json Iconv::Iconv
                      jobshop_deps::expat jobshop_deps::xlsxwriter jobshop_deps::zip)

# Sets `variable` to the text of some files in views/page/, one after the other.
function(jobshop_read_page variable)
  set(whole "")
  foreach(name IN LISTS ARGN)
    file(READ views/page/${name} text)
    string(APPEND whole "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS views/page/${name})
  endforeach()
  set(${variable} "${whole}" PARENT_SCOPE)
endfunction()

jobshop_read_page(PAGE_MARKUP page.html)
jobshop_read_page(PAGE_STYLE page.css)
jobshop_read_page(PAGE_SCRIPT
                  spans.js clock.js names.js centres.js shifts.js periods.js plan.js
                  dom.js theme.js folds.js rows.js view.js brush.js legend.js bars.js arrows.js chart.js opening.js
                  details.js picker.js print.js tables.js load.js lists.js
                  controls.js search.js pointer.js keyboard.js main.js)
configure_file(views/page_files.cpp.in page_files.cpp @ONLY)
target_sources(jobshop_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp)
set_property(SOURCE ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp PROPERTY COMPILE_OPTIONS -Wno-overlength-strings)
