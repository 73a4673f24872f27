// Written by scripts/pack-html-entities.mjs. The names are those of
// https://html.spec.whatwg.org/multipage/named-characters.html.
export const HTML_ENTITY_TABLE: string =
  '9Tab NewLine 23excl QUOT,quot num dollar percnt AMP,amp apos lpar rpar ast,midast plus comma 2period ' +
  'sol 11colon semi LT,lt 0+8402nvlt equals 0+8421bne GT,gt 0+8402nvgt quest commat 27lbrack,lsqb bsol ' +
  'rbrack,rsqb Hat UnderBar,lowbar DiacriticalGrave,grave 6+106fjlig 21lbrace,lcub ' +
  'VerticalLine,verbar,vert rbrace,rcub 35NonBreakingSpace,nbsp iexcl cent pound curren yen brvbar sect ' +
  'Dot,DoubleDot,die,uml COPY,copy ordf laquo not shy REG,circledR,reg macr,strns deg ' +
  'PlusMinus,plusmn,pm sup2 sup3 DiacriticalAcute,acute micro para CenterDot,centerdot,middot ' +
  'Cedilla,cedil sup1 ordm raquo frac14 frac12,half frac34 iquest Agrave Aacute Acirc Atilde Auml ' +
  'Aring,angst AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute ' +
  'Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig ^ ^ ^ ^ ^ ^ ^ ^ ^ ^ ^ ^ ^ ' +
  '^ ^ ^ ^ ^ ^ ^ ^ ^ ^ div,divide ^ ^ ^ ^ ^ ^ ^ yuml Amacr < Abreve < Aogon < Cacute < Ccirc < Cdot < ' +
  'Ccaron < Dcaron < Dstrok < Emacr < 3Edot < Eogon < Ecaron < Gcirc < Gbreve < Gdot < Gcedil 2Hcirc < ' +
  'Hstrok < Itilde < Imacr < 3Iogon < Idot imath,inodot IJlig < Jcirc < Kcedil < kgreen Lacute < Lcedil ' +
  '< Lcaron < Lmidot < Lstrok < Nacute < Ncedil < Ncaron < napos ENG < Omacr < 3Odblac < OElig < Racute ' +
  '< Rcedil < Rcaron < Sacute < Scirc < Scedil < Scaron < Tcedil < Tcaron < Tstrok < Utilde < Umacr < ' +
  'Ubreve < Uring < Udblac < Uogon < Wcirc < Ycirc < Yuml Zacute < Zdot < Zcaron < 20fnof 35imped ' +
  '64gacute 66jmath 143circ Hacek,caron 17Breve,breve DiacriticalDot,dot ring ogon ' +
  'DiacriticalTilde,tilde DiacriticalDoubleAcute,dblac 52DownBreve 128Alpha Beta Gamma Delta Epsilon ' +
  'Zeta Eta Theta Iota Kappa Lambda Mu * Xi Omicron Pi Rho 2Sigma Tau Upsilon Phi Chi Psi Omega,ohm 8^ ' +
  '^ ^ ^ epsi,^ ^ ^ ^ ^ ^ ^ ^ * ^ ^ ^ ^ sigmaf,sigmav,varsigma ^ ^ upsi,^ ^ ^ ^ ^ ' +
  '8thetasym,thetav,vartheta Upsi,upsih 3phiv,straightphi,varphi piv,varpi 6Gammad digamma,< ' +
  '19kappav,varkappa rhov,varrho 4epsiv,straightepsilon,varepsilon backepsilon,bepsi 11IOcy DJcy GJcy ' +
  'Jukcy DScy Iukcy YIcy Jsercy LJcy NJcy TSHcy KJcy 2Ubrcy DZcy Acy * Vcy Gcy Dcy IEcy ZHcy Zcy Icy * ' +
  '* * * * * * Rcy * * * Fcy KHcy TScy CHcy SHcy SHCHcy HARDcy Ycy SOFTcy Ecy YUcy YAcy ^ * ^ ^ ^ ^ ^ ^ ' +
  '^ * * * * * * * ^ * * * ^ ^ ^ ^ ^ ^ ^ ^ ^ ^ ^ ^ 2iocy djcy gjcy jukcy dscy iukcy yicy jsercy ljcy ' +
  'njcy tshcy kjcy 2ubrcy dzcy 7075ensp emsp emsp13 emsp14 2numsp puncsp ThinSpace,thinsp ' +
  'VeryThinSpace,hairsp ' +
  'NegativeMediumSpace,NegativeThickSpace,NegativeThinSpace,NegativeVeryThinSpace,ZeroWidthSpace zwnj ' +
  'zwj lrm rlm dash,hyphen 3ndash mdash horbar Verbar,Vert 2OpenCurlyQuote,lsquo ' +
  'CloseCurlyQuote,rsquo,rsquor lsquor,sbquo 2OpenCurlyDoubleQuote,ldquo ' +
  'CloseCurlyDoubleQuote,rdquo,rdquor bdquo,ldquor 2dagger Dagger,ddagger bull,bullet 3nldr hellip,mldr ' +
  '10permil pertenk prime Prime tprime backprime,bprime 4lsaquo rsaquo 4OverBar,oline 3caret 2hybull ' +
  'frasl 11bsemi 8qprime 8MediumSpace 0+8202ThickSpace NoBreak ApplyFunction,af InvisibleTimes,it ' +
  'InvisibleComma,ic 73euro 47TripleDot,tdot DotDot 38Copf,complexes 3incare 5gscr ' +
  'HilbertSpace,Hscr,hamilt Hfr,Poincareplane Hopf,quaternions planckh hbar,hslash,planck,plankv ' +
  'Iscr,imagline Ifr,Im,image,imagpart Laplacetrf,Lscr,lagran ell 2Nopf,naturals numero copysr ' +
  'weierp,wp Popf,primes *,rationals Rscr,realine Re,Rfr,real,realpart Ropf,reals rx 4TRADE,trade ' +
  '2Zopf,integers 3mho Zfr,zeetrf iiota 3Bernoullis,Bscr,bernou Cayleys,Cfr 2escr Escr,expectation ' +
  'Fouriertrf,* 2Mellintrf,Mscr,phmmat order,orderof,oscr alefsym,aleph beth gimel daleth ' +
  '13CapitalDifferentialD,DD DifferentialD,dd ExponentialE,ee,exponentiale ImaginaryI,ii 11frac13 ' +
  'frac23 frac15 frac25 frac35 frac45 frac16 frac56 frac18 frac38 frac58 frac78 ' +
  '50LeftArrow,ShortLeftArrow,larr,leftarrow,slarr ShortUpArrow,UpArrow,uarr,uparrow ' +
  'RightArrow,ShortRightArrow,rarr,rightarrow,srarr DownArrow,ShortDownArrow,darr,downarrow ' +
  'LeftRightArrow,harr,leftrightarrow UpDownArrow,updownarrow,varr UpperLeftArrow,nwarr,nwarrow ' +
  'UpperRightArrow,nearr,nearrow LowerRightArrow,searr,searrow LowerLeftArrow,swarr,swarrow ' +
  'nlarr,nleftarrow nrarr,nrightarrow 2rarrw,rightsquigarrow 0+824nrarrw Larr,twoheadleftarrow Uarr ' +
  'Rarr,twoheadrightarrow Darr larrtl,leftarrowtail rarrtl,rightarrowtail LeftTeeArrow,mapstoleft ' +
  'UpTeeArrow,mapstoup RightTeeArrow,map,mapsto DownTeeArrow,mapstodown 2hookleftarrow,larrhk ' +
  'hookrightarrow,rarrhk larrlp,looparrowleft looparrowright,rarrlp harrw,leftrightsquigarrow ' +
  'nharr,nleftrightarrow 2Lsh,lsh Rsh,rsh ldsh rdsh 2crarr cularr,curvearrowleft curarr,curvearrowright ' +
  '3circlearrowleft,olarr circlearrowright,orarr LeftVector,leftharpoonup,lharu ' +
  'DownLeftVector,leftharpoondown,lhard RightUpVector,uharr,upharpoonright ' +
  'LeftUpVector,uharl,upharpoonleft RightVector,rharu,rightharpoonup ' +
  'DownRightVector,rhard,rightharpoondown RightDownVector,dharr,downharpoonright ' +
  'LeftDownVector,dharl,downharpoonleft RightArrowLeftArrow,rightleftarrows,rlarr ' +
  'UpArrowDownArrow,udarr LeftArrowRightArrow,leftrightarrows,lrarr leftleftarrows,llarr ' +
  'upuparrows,uuarr rightrightarrows,rrarr ddarr,downdownarrows ' +
  'ReverseEquilibrium,leftrightharpoons,lrhar Equilibrium,rightleftharpoons,rlhar nLeftarrow,nlArr ' +
  'nLeftrightarrow,nhArr nRightarrow,nrArr DoubleLeftArrow,Leftarrow,lArr DoubleUpArrow,Uparrow,uArr ' +
  'DoubleRightArrow,Implies,Rightarrow,rArr DoubleDownArrow,Downarrow,dArr ' +
  'DoubleLeftRightArrow,Leftrightarrow,hArr,iff DoubleUpDownArrow,Updownarrow,vArr nwArr neArr seArr ' +
  'swArr Lleftarrow,lAarr Rrightarrow,rAarr 2zigrarr 7LeftArrowBar,larrb RightArrowBar,rarrb ' +
  '16DownArrowUpArrow,duarr 8loarr roarr hoarr ForAll,forall comp,complement PartialD,part 0+824npart ' +
  'Exists,exist NotExists,nexist,nexists empty,emptyset,emptyv,varnothing 2Del,nabla ' +
  'Element,in,isin,isinv NotElement,notin,notinva 2ReverseElement,SuchThat,ni,niv ' +
  'NotReverseElement,notni,notniva 3Product,prod Coproduct,coprod Sum,sum minus MinusPlus,mnplus,mp ' +
  'dotplus,plusdo 2Backslash,setminus,setmn,smallsetminus,ssetmn lowast SmallCircle,compfn 2Sqrt,radic ' +
  '3Proportional,prop,propto,varpropto,vprop infin angrt ang,angle 0+8402nang angmsd,measuredangle ' +
  'angsph VerticalBar,mid,shortmid,smid NotVerticalBar,nmid,nshortmid,nsmid ' +
  'DoubleVerticalBar,par,parallel,shortparallel,spar ' +
  'NotDoubleVerticalBar,npar,nparallel,nshortparallel,nspar and,wedge or,vee cap 0+65024caps cup ' +
  '0+65024cups Integral,int Int iiint,tint ContourIntegral,conint,oint Conint,DoubleContourIntegral ' +
  'Cconint cwint ClockwiseContourIntegral,cwconint CounterClockwiseContourIntegral,awconint ' +
  'Therefore,there4,therefore Because,becaus,because ratio Colon,Proportion dotminus,minusd 2mDDot ' +
  'homtht Tilde,sim,thicksim,thksim 0+8402nvsim backsim,bsim 0+817race ac,mstpos 0+819acE acd ' +
  'VerticalTilde,wr,wreath NotTilde,nsim EqualTilde,eqsim,esim 0+824NotEqualTilde,nesim ' +
  'TildeEqual,sime,simeq NotTildeEqual,nsime,nsimeq TildeFullEqual,cong simne NotTildeFullEqual,ncong ' +
  'TildeTilde,ap,approx,asymp,thickapprox,thkap NotTildeTilde,nap,napprox ape,approxeq apid 0+824napid ' +
  'backcong,bcong CupCap,asympeq 0+8402nvap Bumpeq,HumpDownHump,bump 0+824NotHumpDownHump,nbump ' +
  'HumpEqual,bumpe,< 0+824NotHumpEqual,nbumpe DotEqual,doteq,esdot 0+824nedot doteqdot,eDot ' +
  'efDot,fallingdotseq erDot,risingdotseq Assign,colone,coloneq ecolon,eqcolon ecir,eqcirc circeq,cire ' +
  '2wedgeq veeeq 2triangleq,trie 3equest,questeq NotEqual,ne Congruent,equiv 0+8421bnequiv ' +
  'NotCongruent,nequiv 2le,leq 0+8402nvle GreaterEqual,ge,geq 0+8402nvge LessFullEqual,lE,leqq ' +
  '0+824nlE,nleqq GreaterFullEqual,gE,geqq 0+824NotGreaterFullEqual,ngE,ngeqq lnE,lneqq ' +
  '0+65024lvertneqq,lvnE gnE,gneqq 0+65024gvertneqq,gvnE Lt,NestedLessLess,ll 0+824NotLessLess,nLtv ' +
  '0+8402nLt Gt,NestedGreaterGreater,gg 0+824NotGreaterGreater,nGtv 0+8402nGt between,twixt NotCupCap ' +
  'NotLess,nless,nlt NotGreater,ngt,ngtr NotLessEqual,nle,nleq NotGreaterEqual,nge,ngeq ' +
  'LessTilde,lesssim,lsim GreaterTilde,gsim,gtrsim NotLessTilde,nlsim NotGreaterTilde,ngsim ' +
  'LessGreater,lessgtr,lg GreaterLess,gl,gtrless NotLessGreater,ntlg NotGreaterLess,ntgl ' +
  'Precedes,pr,prec Succeeds,sc,succ PrecedesSlantEqual,prcue,preccurlyeq ' +
  'SucceedsSlantEqual,sccue,succcurlyeq PrecedesTilde,precsim,prsim SucceedsTilde,scsim,succsim ' +
  '0+824NotSucceedsTilde NotPrecedes,npr,nprec NotSucceeds,nsc,nsucc sub,subset ' +
  '0+8402NotSubset,nsubset,vnsub Superset,sup,supset 0+8402NotSuperset,nsupset,vnsup nsub nsup ' +
  'SubsetEqual,sube,subseteq SupersetEqual,supe,supseteq NotSubsetEqual,nsube,nsubseteq ' +
  'NotSupersetEqual,nsupe,nsupseteq subne,subsetneq 0+65024varsubsetneq,vsubne supne,supsetneq ' +
  '0+65024varsupsetneq,vsupne 2cupdot UnionPlus,uplus SquareSubset,sqsub,sqsubset 0+824NotSquareSubset ' +
  'SquareSuperset,sqsup,sqsupset 0+824NotSquareSuperset SquareSubsetEqual,sqsube,sqsubseteq ' +
  'SquareSupersetEqual,sqsupe,sqsupseteq SquareIntersection,sqcap 0+65024sqcaps SquareUnion,sqcup ' +
  '0+65024sqcups CirclePlus,oplus CircleMinus,ominus CircleTimes,otimes osol CircleDot,odot ' +
  'circledcirc,ocir circledast,oast 2circleddash,odash boxplus,plusb boxminus,minusb boxtimes,timesb ' +
  'dotsquare,sdotb RightTee,vdash LeftTee,dashv DownTee,top UpTee,bot,bottom,perp 2models ' +
  'DoubleRightTee,vDash Vdash Vvdash VDash nvdash nvDash nVdash nVDash prurel ' +
  '2LeftTriangle,vartriangleleft,vltri RightTriangle,vartriangleright,vrtri ' +
  'LeftTriangleEqual,ltrie,trianglelefteq 0+8402nvltrie RightTriangleEqual,rtrie,trianglerighteq ' +
  '0+8402nvrtrie origof imof multimap,mumap hercon intcal,intercal veebar 2barvee angrtvb lrtri ' +
  'Wedge,bigwedge,xwedge Vee,bigvee,xvee Intersection,bigcap,xcap Union,bigcup,xcup ' +
  'Diamond,diam,diamond sdot Star,sstarf divideontimes,divonx bowtie ltimes rtimes ' +
  'leftthreetimes,lthree rightthreetimes,rthree backsimeq,bsime curlyvee,cuvee curlywedge,cuwed ' +
  'Sub,Subset Sup,Supset Cap Cup fork,pitchfork epar lessdot,ltdot gtdot,gtrdot Ll 0+824nLl Gg,ggg ' +
  '0+824nGg LessEqualGreater,leg,lesseqgtr 0+65024lesg GreaterEqualLess,gel,gtreqless 0+65024gesl ' +
  '3cuepr,curlyeqprec cuesc,curlyeqsucc NotPrecedesSlantEqual,nprcue NotSucceedsSlantEqual,nsccue ' +
  'NotSquareSubsetEqual,nsqsube NotSquareSupersetEqual,nsqsupe 3lnsim gnsim precnsim,prnsim ' +
  'scnsim,succnsim NotLeftTriangle,nltri,ntriangleleft NotRightTriangle,nrtri,ntriangleright ' +
  'NotLeftTriangleEqual,nltrie,ntrianglelefteq NotRightTriangleEqual,nrtrie,ntrianglerighteq vellip ' +
  'ctdot utdot dtdot disin isinsv isins isindot 0+824notindot notinvc notinvb 2isinE 0+824notinE nisd ' +
  'xnis nis notnivc notnivb 7barwed,barwedge Barwed,doublebarwedge 2LeftCeiling,lceil ' +
  'RightCeiling,rceil LeftFloor,lfloor RightFloor,rfloor drcrop dlcrop urcrop ulcrop bnot 2profline ' +
  'profsurf 2telrec target 6ulcorn,ulcorner urcorn,urcorner dlcorn,llcorner drcorn,lrcorner ' +
  '3frown,sfrown smile,ssmile 10cylcty profalar 8topbot 7ovbar 2solbar 61angzarr 52lmoust,lmoustache ' +
  'rmoust,rmoustache 3OverBracket,tbrk UnderBracket,bbrk bbrktbrk 38OverParenthesis UnderParenthesis ' +
  'OverBrace UnderBrace 3trpezium 5elinters 60blank 165circledS,oS 56HorizontalLine,boxh 2boxv 10boxdr ' +
  '4boxdl 4boxur 4boxul 4boxvr 8boxvl 8boxhd 8boxhu 8boxvh 20boxH boxV boxdR boxDr boxDR boxdL boxDl ' +
  'boxDL boxuR boxUr boxUR boxuL boxUl boxUL boxvR boxVr boxVR boxvL boxVl boxVL boxHd boxhD boxHD ' +
  'boxHu boxhU boxHU boxvH boxVh boxVH 20uhblk 4lhblk 4block 9blk14 blk12 blk34 14Square,squ,square ' +
  '9FilledVerySmallSquare,blacksquare,squarf,squf EmptyVerySmallSquare 2rect marker 3fltns ' +
  '2bigtriangleup,xutri blacktriangle,utrif triangle,utri 3blacktriangleright,rtrif rtri,triangleright ' +
  '4bigtriangledown,xdtri blacktriangledown,dtrif dtri,triangledown 3blacktriangleleft,ltrif ' +
  'ltri,triangleleft 7loz,lozenge cir 33tridot 3bigcirc,xcirc 9ultri urtri lltri EmptySmallSquare ' +
  'FilledSmallSquare 9bigstar,starf star 8phone 50female 2male 30spades,spadesuit 3clubs,clubsuit ' +
  '2hearts,heartsuit diamondsuit,diams 4sung 3flat natur,natural sharp 164check,checkmark 4cross ' +
  '9malt,maltese 22sext 34VerticalSeparator 26lbbrk rbbrk 85bsolhsub suphsol 29LeftDoubleBracket,lobrk ' +
  'RightDoubleBracket,robrk LeftAngleBracket,lang,langle RightAngleBracket,rang,rangle Lang Rang loang ' +
  'roang 8LongLeftArrow,longleftarrow,xlarr LongRightArrow,longrightarrow,xrarr ' +
  'LongLeftRightArrow,longleftrightarrow,xharr DoubleLongLeftArrow,Longleftarrow,xlArr ' +
  'DoubleLongRightArrow,Longrightarrow,xrArr DoubleLongLeftRightArrow,Longleftrightarrow,xhArr ' +
  '2longmapsto,xmap 3dzigrarr 259nvlArr nvrArr nvHarr Map 7lbarr bkarow,rbarr lBarr dbkarow,rBarr ' +
  'RBarr,drbkarow DDotrahd UpArrowBar DownArrowBar 3Rarrtl 3latail ratail lAtail rAtail larrfs rarrfs ' +
  'larrbfs rarrbfs 3nwarhk nearhk hksearow,searhk hkswarow,swarhk nwnear nesear,toea seswar,tosa swnwar ' +
  '9rarrc 0+824nrarrc 2cudarrr ldca rdca cudarrl larrpl 3curarrm cularrp 8rarrpl 3harrcir Uarrocir ' +
  'lurdshar ldrushar 3LeftRightVector RightUpDownVector DownLeftRightVector LeftUpDownVector ' +
  'LeftVectorBar RightVectorBar RightUpVectorBar RightDownVectorBar DownLeftVectorBar ' +
  'DownRightVectorBar LeftUpVectorBar LeftDownVectorBar LeftTeeVector RightTeeVector RightUpTeeVector ' +
  'RightDownTeeVector DownLeftTeeVector DownRightTeeVector LeftUpTeeVector LeftDownTeeVector lHar uHar ' +
  'rHar dHar luruhar ldrdhar ruluhar rdldhar lharul llhard rharul lrhard UpEquilibrium,udhar ' +
  'ReverseUpEquilibrium,duhar RoundImplies erarr simrarr larrsim rarrsim rarrap ltlarr 2gtrarr subrarr ' +
  '2suplarr lfisht rfisht ufisht dfisht 6lopar ropar 5lbrke rbrke lbrkslu rbrksld lbrksld rbrkslu langd ' +
  'rangd lparlt rpargt gtlPar ltrPar 4vzigzag 2vangrt angrtvbd 7ange range dwangle uwangle angmsdaa ' +
  'angmsdab angmsdac angmsdad angmsdae angmsdaf angmsdag angmsdah bemptyv demptyv cemptyv raemptyv ' +
  'laemptyv ohbar omid opar 2operp 2olcross odsold 2olcir ofcir olt ogt cirscir cirE solb bsolb 4boxbox ' +
  '4trisb rtriltri LeftTriangleBar 0+824NotLeftTriangleBar RightTriangleBar 0+824NotRightTriangleBar ' +
  '12iinfin infintie nvinfin 5eparsl smeparsl eqvparsl 6blacklozenge,lozf 9RuleDelayed 2dsol ' +
  '10bigodot,xodot bigoplus,xoplus bigotimes,xotime 2biguplus,xuplus 2bigsqcup,xsqcup 6iiiint,qint ' +
  'fpartint 3cirfnint awint rppolint scpolint npolint pointint quatint intlarhk 11pluscir plusacir ' +
  'simplus plusdu plussim plustwo 2mcomma minusdu 3loplus roplus Cross timesd timesbar 2smashp lotimes ' +
  'rotimes otimesas Otimes odiv triplus triminus tritime intprod,iprod 3amalg capdot 2ncup ncap capand ' +
  'cupor cupcap capcup cupbrcap capbrcup cupcup capcap ccups ccaps 3ccupssm 3And Or andand oror orslope ' +
  'andslope 2andv orv andd ord 2wedbar 7sdote 4simdot 3congdot 0+824ncongdot easter apacir apE ' +
  '0+824napE eplus pluse Esim Colone Equal 2ddotseq,eDDot equivDD ltcir gtcir ltquest gtquest ' +
  'LessSlantEqual,leqslant,les 0+824NotLessSlantEqual,nleqslant,nles GreaterSlantEqual,geqslant,ges ' +
  '0+824NotGreaterSlantEqual,ngeqslant,nges lesdot gesdot lesdoto gesdoto lesdotor gesdotol ' +
  'lap,lessapprox gap,gtrapprox lne,lneq gne,gneq lnap,lnapprox gnap,gnapprox lEg,lesseqqgtr ' +
  'gEl,gtreqqless lsime gsime lsimg gsiml lgE glE lesges gesles els,eqslantless egs,eqslantgtr elsdot ' +
  'egsdot el eg 3siml simg simlE simgE LessLess 0+824NotNestedLessLess GreaterGreater ' +
  '0+824NotNestedGreaterGreater 2glj gla ltcc gtcc lescc gescc smt lat smte 0+65024smtes late ' +
  '0+65024lates bumpE PrecedesEqual,pre,preceq 0+824NotPrecedesEqual,npre,npreceq ' +
  'SucceedsEqual,sce,succeq 0+824NotSucceedsEqual,nsce,nsucceq 3prE scE precneqq,prnE scnE,succneqq ' +
  'prap,precapprox scap,succapprox precnapprox,prnap scnap,succnapprox Pr Sc subdot supdot subplus ' +
  'supplus submult supmult subedot supedot subE,subseteqq 0+824nsubE,nsubseteqq supE,supseteqq ' +
  '0+824nsupE,nsupseteqq subsim supsim 3subnE,subsetneqq 0+65024varsubsetneqq,vsubnE supnE,supsetneqq ' +
  '0+65024varsupsetneqq,vsupnE 3csub csup csube csupe subsup supsub subsub supsup suphsub supdsub forkv ' +
  'topfork mlcp 9Dashv,DoubleLeftTee 2Vdashl Barv vBar vBarv 2Vbar Not bNot rnmid cirmid midcir topcir ' +
  'nhpar parsim 10parsl 0+8421nparsl 53251fflig filig fllig ffilig ffllig 55704Ascr 2Cscr * 3Gscr 3Jscr ' +
  '* 3Nscr * * * 2Sscr * * * * * * * ascr * * * 2fscr 2hscr * * * * * * 2pscr * * * * * * * * * * 53Afr ' +
  '* 2Dfr * * * 3Jfr * * * * * * * 2Sfr * * * * * * 2afr * * * * * * * * * * * * * * * * * * * * * * * ' +
  '* * Aopf * 2Dopf * * * 2Iopf * * * * 2Oopf 4Sopf * * * * * * 2aopf * * * * * * * * * * * * * * * * * ' +
  '* * * * * * * *';
