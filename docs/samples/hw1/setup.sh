#!/usr/bin/env bash
# The autograder's zip file holds a static Linux build of the command.
chmod +x /autograder/source/kleene
