@echo off
rem Double-click this to work in Documents\Baranov, or drop a folder or a study.toml on it to work there.
title Baranov
if "%~1"=="" (
  if not exist "%USERPROFILE%\Documents\Baranov" mkdir "%USERPROFILE%\Documents\Baranov"
  "%~dp0baranov.exe" open "%USERPROFILE%\Documents\Baranov"
) else (
  "%~dp0baranov.exe" open %1 %2
)
if errorlevel 1 pause
