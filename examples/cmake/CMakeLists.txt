cmake_minimum_required(VERSION 3.16)
project(group_test CXX)

find_package(phstat 0.1 REQUIRED)

add_executable(group_test group_test.cpp)
target_compile_features(group_test PRIVATE cxx_std_17)
target_link_libraries(group_test PRIVATE phstat::phstat)

add_executable(group_test_static group_test.cpp)
target_compile_features(group_test_static PRIVATE cxx_std_17)
target_link_libraries(group_test_static PRIVATE phstat::static)
