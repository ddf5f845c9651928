include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/jobshop)
install(TARGETS jobshop_public_api jobshop_public_csp EXPORT jobshop FILE_SET HEADERS
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
# The libraries have no public dependencies, so the exported targets are the whole package.
install(EXPORT jobshop NAMESPACE jobshop:: FILE jobshopConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(jobshopConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/jobshopConfigVersion.cmake DESTINATION ${package_folder})

if(JOBSHOP_COMMAND)
  install(DIRECTORY examples schema DESTINATION ${CMAKE_INSTALL_DATADIR}/jobshop)
  install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
  install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
endif()
