// DRAW as a program, for systems that have its library only: Debian 13's occt-draw holds a link to
// a program that it leaves out.

#include <Draw.hxx>
#include <Draw_Main.hxx>

int main(int count, char** words) {
  return Draw_Main(count, words,
                   [](Draw_Interpretor& interpreter) { Draw::Commands(interpreter); });
}
